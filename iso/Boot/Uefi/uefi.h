// Offsets and values from the UEFI specification 2.10: chapters 4 (tables), 7 (boot services) and 12 (text and graphics).

#define SYSTEM_CONSOLE_OUT 64
#define SYSTEM_BOOT_SERVICES 96
#define SYSTEM_TABLE_COUNT 104
#define SYSTEM_TABLES 112

#define TABLE_ADDRESS 16            // after the GUID
#define TABLE_SIZE 24

#define ALLOCATE_PAGES 40
#define GET_MEMORY_MAP 56
#define HANDLE_PROTOCOL 152
#define EXIT_BOOT_SERVICES 232
#define SET_WATCHDOG_TIMER 256
#define LOCATE_HANDLE_BUFFER 312
#define OUTPUT_STRING 8

#define ALLOCATE_MAX_ADDRESS 1
#define BY_PROTOCOL 2

#define MEMORY_TYPE 0
#define MEMORY_START 8
#define MEMORY_PAGES 24
#define PAGE_SHIFT 12

#define LOADER_CODE 1
#define LOADER_DATA 2
#define BOOT_SERVICES_CODE 3
#define BOOT_SERVICES_DATA 4
#define CONVENTIONAL_MEMORY 7
#define ACPI_RECLAIM_MEMORY 9
#define ACPI_NVS_MEMORY 10

#define GRAPHICS_MODE 24
#define MODE_INFO 8
#define MODE_FRAME_BUFFER 24
#define INFO_WIDTH 4
#define INFO_HEIGHT 8
#define INFO_FORMAT 12
#define INFO_MASKS 16               // red, green, blue and reserved
#define INFO_PIXELS_PER_LINE 32
#define FORMAT_BIT_MASK 2           // 0 and 1 are RGB and BGR; 3 has no frame buffer
