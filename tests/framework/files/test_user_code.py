import sys

from turnus.files.user_code import load_reference


def test_a_folder_of_helpers_is_read_afresh_although_it_has_an_installed_namesake(site, write):
    """On Windows, pywin32 puts a folder called `lib` on the path."""
    (site / "lib").mkdir()
    write("mine.py", "from lib import steps\nsize = steps.SIZE\n")
    for size in (1, 2):
        write("lib/steps.py", f"SIZE = {size}\n")
        assert load_reference("mine.py:size") == ("size", size)
    assert "lib" not in sys.modules
