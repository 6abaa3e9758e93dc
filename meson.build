project(
  'incgam-ufunc',
  version: '1.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['cpp_std=c++17', 'buildtype=release', 'warning_level=1'],
)

# A set-up that could give wrong numbers stops here, with the remedy.
windows = host_machine.system() == 'windows'
compiler_remedy = 'Install GCC or Clang, and name them in the variables CC and CXX.'
if windows
  compiler_remedy = (
    'On Windows, put the bin folder of a 64-bit MinGW-w64 on PATH, '
    + 'and set CC=gcc and CXX=g++.'
  )
endif
if not add_languages('c', 'cpp', native: false, required: false)
  error('No working C and C++ compilers were found.', compiler_remedy)
endif

inexact_flags = [
  '-Ofast',
  '-fapprox-func',
  '-fassociative-math',
  '-ffast-math',
  '-ffinite-math-only',
  '-ffp-model=aggressive',
  '-ffp-model=fast',
  '-fno-honor-infinities',
  '-fno-honor-nans',
  '-fno-signed-zeros',
  '-freciprocal-math',
  '-fsingle-precision-constant',
  '-funsafe-math-optimizations',
  '-mdaz-ftz',
  '-mfpmath=387',
]
# For what a wrapper, a response file or the compiler's defaults bring unseen.
exact_arithmetic = '''
#if __FAST_MATH__ || __FINITE_MATH_ONLY__ || __ASSOCIATIVE_MATH__ \
    || __RECIPROCAL_MATH__ || __NO_SIGNED_ZEROS__ \
    || __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error
#endif
char constants_are_double[sizeof(0.1) == 8 ? 1 : -1];
'''

foreach language, variable : {'c': 'CFLAGS', 'cpp': 'CXXFLAGS'}
  compiler = meson.get_compiler(language)
  id = compiler.get_id()
  if id not in ['gcc', 'clang'] or (windows and not compiler.has_define('__MINGW32__'))
    error(f'incgam cannot be built with this compiler (@id@).', compiler_remedy)
  endif
  if compiler.get_define('__SIZEOF_POINTER__') != '8'
    error('incgam needs 64 bits. Use a 64-bit Python and compiler, without -m32.')
  endif
  # When linking, these would make the import flush subnormals in the whole process.
  foreach source, flags : {
    f'@variable@, CPPFLAGS or -D@language@_args': get_option(language + '_args'),
    f'LDFLAGS or -D@language@_link_args': get_option(language + '_link_args'),
    'CC or CXX': compiler.cmd_array(),
  }
    foreach flag : flags
      if flag in inexact_flags
        error(f'@flag@ would give wrong results. Remove it from @source@.')
      endif
    endforeach
  endforeach
  if not compiler.compiles(exact_arithmetic, name: 'IEEE 754 arithmetic')
    error(
      'The compiler is set to depart from IEEE 754, which would give wrong results.',
      f'Remove options like -ffast-math and -mfpmath from it and from @variable@.',
    )
  endif
endforeach

add_languages('cython', native: false)
py = import('python').find_installation(pure: false)
cython_args = ['-3']

# For the kernels. They follow the user's flags, and precede each build's own.
platform_args = []
platform_link_args = []
if host_machine.cpu_family() == 'x86_64'
  platform_args += '-mno-avx' # or -march=native would change what each build is
endif
if windows
  # The wheel must need no DLL of MinGW's.
  add_project_link_arguments('-static', language: ['c', 'cpp'])
  # Windows probes every large frame anyway, and this crashes GCC (its bug 90458).
  platform_args += '-fno-stack-clash-protection'
  # GCC spills AVX registers as if the stack were aligned for them (its bug 54412).
  if meson.get_compiler('cpp').get_id() == 'gcc'
    unaligned_moves = '-Wa,-muse-unaligned-vector-move'
    if not meson.get_compiler('cpp').has_argument(unaligned_moves)
      error('This MinGW-w64 is too old. Install one with binutils 2.38 or later.')
    endif
    add_project_arguments(unaligned_moves, language: ['c', 'cpp'])
  endif
endif

numpy_dep = declare_dependency(
  compile_args: [
    '-isystem',
    run_command(py, '-c', 'import numpy; print(numpy.get_include())', check: true).stdout().strip(),
  ],
)

subdir('src/kernels')
subdir('src/ufuncs')
subdir('incgam_ufunc')
subdir('incgam')
