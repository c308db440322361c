image_start = 0x400000000000;
INCLUDE image.ld
