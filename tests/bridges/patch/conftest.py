import pytest

import incgam


@pytest.fixture
def patched():
    with incgam.patch_scipy():
        yield
