py.install_sources(
  '__init__.py',
  'cython_special.pxd',
  'py.typed',
  subdir: 'incgam',
)
