# Meson takes no pattern here, so name the __pycache__ that each folder may have.
list_caches = '''
import pathlib, sys
package = pathlib.Path(sys.argv[1])
for folder in {file.parent for file in package.rglob("*.py*")}:
    cache = folder if folder.name == "__pycache__" else folder / "__pycache__"
    print(cache.relative_to(package).as_posix())
'''
caches = run_command(py, '-c', list_caches, meson.current_source_dir(), check: true)

install_subdir(
  meson.current_source_dir(),
  install_dir: py.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_files: 'meson.build',
  exclude_directories: caches.stdout().split(),
)
