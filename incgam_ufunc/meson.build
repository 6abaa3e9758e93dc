install_subdir(
  meson.current_source_dir(),
  install_dir: py.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_files: 'meson.build',
  exclude_directories: [
    '__pycache__',
    '_bridges/__pycache__',
    '_calling/__pycache__',
    '_calling/containers/__pycache__',
    '_catalog/__pycache__',
  ],
)
