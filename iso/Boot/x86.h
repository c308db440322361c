// Architectural constants: Intel SDM volume 3, chapters 2 to 4.

#define CR0_PROTECTED 0x1
#define CR0_LONG_MODE 0x80010033    // PG, WP, NE, ET, MP and PE, with caching on
#define CR4_LONG_MODE 0x620         // OSXMMEXCPT, OSFXSR and PAE
#define MSR_EFER 0xc0000080
#define MSR_FS_BASE 0xc0000100
#define MSR_GS_BASE 0xc0000101
#define EFER_LONG_MODE 0x100

#define PAGE_SIZE 0x1000
#define LARGE_PAGE_SIZE 0x200000
#define TABLE_ENTRIES 512
#define PAGE_TABLE 0x3              // present and writable
#define PAGE_LARGE 0x83

#define DESCRIPTOR_CODE64 0x00209b0000000000
#define DESCRIPTOR_CODE32 0x00cf9b000000ffff
#define DESCRIPTOR_CODE16 0x00009b000000ffff
#define DESCRIPTOR_DATA32 0x00cf93000000ffff
#define DESCRIPTOR_DATA16 0x000093000000ffff

#define FLAGS_CLEAR 2               // only the bit that is always set
#define FLAGS_INTERRUPT 0x200
#define X87_DEFAULT_CONTROL 0x37f
#define MXCSR_DEFAULT 0x1f80

#define XSAVE_MXCSR 24
#define XSAVE_COMPONENTS 7          // x87, SSE and AVX
#define XSAVE_HEADER 512
#define XSAVE_SIZE 832
#define XSAVE_ALIGNMENT 64
