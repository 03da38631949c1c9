"""The planner's entry among the computer's programs. It needs no Qt.

`entry` adds and removes it. Each other module serves one system, with `PLACE`, `NAME`, `ICON`, `folder`,
`write` and `delete`.
"""
