"""All that touches Krita. docs/krita.md explains the quirks that these modules work around.

Krita's own objects stay inside this package. A wrapper keeps one under a name with a leading
underscore, which lint lets only this package read.
"""
