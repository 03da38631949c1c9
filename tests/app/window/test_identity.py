from PySide6.QtCore import QSize

from rccp_app.window.identity import identify


def test_the_desktop_gets_a_name_and_a_coloured_icon_in_all_sizes(qapp):
    identify()
    assert qapp.desktopFileName() == "rccp-planner"
    assert {QSize(16, 16), QSize(256, 256)} <= set(qapp.windowIcon().availableSizes())
    assert qapp.windowIcon().pixmap(32).toImage().pixelColor(16, 22).saturationF() > 0.5
