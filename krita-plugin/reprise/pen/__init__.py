"""What the pen is being used for, and the means to take it from Krita's tools."""
