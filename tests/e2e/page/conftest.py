import pytest

from tests.e2e.page.visit import Visit


@pytest.fixture
def visit(new_page, site_url):
    """Opens the page in a fresh context, on a link to a state if one is given."""
    return lambda context=None, **state: Visit(new_page(**(context or {})), site_url, **state)
