/* The one function of bcryptprimitives.dll that Rust, and so Polars, needs.
   Wine 8 lacks the library. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
