py.install_sources(
  '__init__.py',
  'cython_special.pxd',
  'jax.py',
  'py.typed',
  'torch.py',
  subdir: 'incgam',
)
