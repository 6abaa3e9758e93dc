# Each build and precision is its own extension module, so that no AVX code can leak
# into another by linking.

cpp = meson.get_compiler('cpp')

# Name: registers per `real` (0 for a plain double), and the compiler's flags.
# Several registers keep independent chains in flight; on x86-64 four beat 2, 3 and 6.
builds = {'scalar': [0, []]}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma']
  avx512 = avx2 + ['-mavx512f', '-mavx512cd', '-mavx512dq', '-mavx512bw', '-mavx512vl']
  if cpp.get_id() == 'clang' # from 18 on, a default CPU can leave 512 bits off
    avx512 += cpp.get_supported_arguments('-mevex512')
  endif
  builds += {'fma': [0, avx2], 'avx2': [4, avx2], 'avx512': [4, avx512]}
elif host_machine.cpu_family() == 'aarch64'
  builds += {'neon': [4, []]}
endif

# xsimd ships in pythran's wheel. Importing pythran is slow and not needed to find it.
xsimd_include = run_command(
  py,
  '-c',
  'import importlib.util as u; print(u.find_spec("pythran").submodule_search_locations[0])',
  check: true,
).stdout().strip()

kernel_args = [
  '-isystem', xsimd_include,
  '-ffp-contract=off', # only the fma calls in the source fuse, so all widths agree
  '-fno-math-errno',
  '-fno-strict-aliasing', # the queues address single lanes
]
tuning_args = [
  '-DCYTHON_INLINE=inline __attribute__((always_inline, unused))',
  '--param=sra-max-scalarization-size-Ospeed=4096', # copy structs by registers
  '-fno-trapping-math', # the loops restore the flags
  '-fpeel-loops', # so that the loops over tables see constants
  '--param=max-completely-peel-times=26',
  '--param=max-completely-peeled-insns=2000',
  '-funswitch-loops',
  '-frename-registers',
  '-fno-tree-ter', # these two keep the source's order, which hides latencies
  '-fno-tree-sink',
  '-mno-vzeroupper', # the loops do it once
  '-Wa,-mbranches-within-32B-boundaries', # Skylake decodes others slowly
  '-fno-tree-vectorize', # it would pack masks and indices into vectors, at a loss
  '-fno-inline-functions', # these four take long and gain nothing here
  '-fno-ipa-modref',
  '-fno-ipa-sra',
  '-fno-tree-pta',
]
kernel_args += cpp.get_supported_arguments('-Wno-psabi') # notes about xsimd on arm64
# In a debug build with the sanitizers, so much inlining is very slow to compile.
is_optimised = get_option('optimization') not in ['0', 'g']
if is_optimised
  kernel_args += cpp.get_supported_arguments(tuning_args)
endif

kernel_args += cpp.get_supported_arguments('-fstack-clash-protection')

# One translation serves every module: only the compiler's flags differ.
source = custom_target(
  input: 'loops.pyx',
  output: 'loops.cpp',
  depfile: 'loops.cpp.dep',
  command: [
    meson.get_compiler('cython').cmd_array(), cython_args, '--cplus', '--depfile',
    '--module-name', 'incgam_ufunc._loops', '@INPUT@', '-o', '@OUTPUT@',
  ],
)

# A vector build needs its one-lane partner for short arrays and small stacks.
wanted = get_option('builds')
if 'avx2' in wanted or 'avx512' in wanted
  wanted += 'fma'
endif
if 'neon' in wanted and 'neon' in builds
  wanted += 'scalar'
endif

foreach build, settings : builds
  if build not in wanted
    continue
  endif
  # STACK_NEEDED counts on these. Unoptimised frames are larger, and get no promise.
  frame_limit = []
  if is_optimised
    bytes = settings[0] > 0 ? 20480 : 4096
    is_gcc = cpp.get_id() == 'gcc'
    frame_limit = is_gcc ? [f'-Werror=frame-larger-than=@bytes@'] : [
      f'-Wframe-larger-than=@bytes@', '-Werror=frame-larger-than',
    ]
  endif
  foreach precision : ['double', 'single']
    name = f'_loops_@build@_@precision@'
    py.extension_module(
      name,
      source,
      cpp_args: kernel_args + platform_args + settings[1] + frame_limit + [
        f'-DPyInit__loops=PyInit_@name@',
        '-DINCGAM_VECTOR=@0@'.format((settings[0] > 0).to_int()),
        '-DINCGAM_REGISTERS=@0@'.format(settings[0] > 0 ? settings[0] : 1),
        '-DINCGAM_SINGLE=@0@'.format((precision == 'single').to_int()),
      ],
      link_args: platform_link_args,
      install: true,
      subdir: 'incgam_ufunc',
    )
  endforeach
endforeach
