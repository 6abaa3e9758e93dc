project(
  'incgam-ufunc',
  'c',
  'cpp',
  'cython',
  version: '1.0.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['cpp_std=c++17', 'buildtype=release', 'warning_level=1'],
)

py = import('python').find_installation(pure: false)
cython_args = ['-3']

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
