# Compiled for the baseline CPU: these modules choose the loops, so they load anywhere.
foreach name : ['_cpu', '_exchange', '_screen', '_ufuncs', 'cython_special']
  py.extension_module(
    name,
    name + '.pyx',
    # The full name and the include path lead Cython to incgam_ufunc/<name>.pxd.
    cython_args: cython_args + [
      '--module-name=incgam_ufunc.' + name,
      '-I' + meson.project_source_root(),
      # Each would add module attributes that the stubs do not have.
      '-Xautotestdict=False,auto_pickle=False',
    ],
    c_args: [
      '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION',
      '-DINCGAM_VERSION="@0@"'.format(meson.project_version()),
    ],
    dependencies: numpy_dep,
    install: true,
    subdir: 'incgam_ufunc',
  )
endforeach
