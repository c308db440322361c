image_start = 0x8000000000;
INCLUDE image.ld
