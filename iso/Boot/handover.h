// What a loader owes the kernel. Plugs/Nucleus/Boot/BootInfo.cs is the other side.
//
// The loader copies kernel.bin to a 2 MB boundary below 4 GB, with room for its .bss. It enters long mode with interrupts off
// and that memory mapped at its physical address, and jumps to the copy's start plus the low half of the ELF entry address.
// RDI holds the physical address of the structure below. It, the memory map and the symbols all lie below 4 GB, and
// the map may call any of them usable.

#define ELF_ENTRY 24

#define BOOT_KERNEL 0               // physical address of the copy
#define BOOT_SYMBOLS 8
#define BOOT_SYMBOLS_LENGTH 16
#define BOOT_MEMORY_MAP 24
#define BOOT_MEMORY_COUNT 32
#define BOOT_RSDP 40                // 0: search the BIOS areas
#define BOOT_SCREEN_ADDRESS 48      // 0: no screen
#define BOOT_SCREEN_WIDTH 56
#define BOOT_SCREEN_HEIGHT 60
#define BOOT_SCREEN_PITCH 64
#define BOOT_SCREEN_PIXEL_BYTES 68
#define BOOT_SCREEN_RED_SHIFT 69
#define BOOT_SCREEN_GREEN_SHIFT 70
#define BOOT_SCREEN_BLUE_SHIFT 71
#define BOOT_INFO_SIZE 72

// The map's entries are those of INT 15h, E820h, in any order.
#define REGION_START 0
#define REGION_LENGTH 8
#define REGION_TYPE 16
#define REGION_ATTRIBUTES 20
#define REGION_SIZE 24
#define REGION_USABLE 1
