// The PE32+ headers, written out so that the build needs no second linker. The file lies in memory as it does on disk, and all
// code is position-independent, so there is nothing to relocate. UefiLoader.cs fills in or adds to the fields marked *.

#define MACHINE_X64 0x8664
#define EXECUTABLE_LARGE_ADDRESSES 0x22
#define PE32_PLUS 0x20b
#define EFI_APPLICATION 10
#define NX_COMPATIBLE 0x100
#define DATA_DIRECTORIES 16
#define SECTION_CODE 0x60000020     // code that may be read and run
#define SECTION_DATA 0xc0000040     // data that may be read and written

.macro section_header name, from, to, flags
    .ascii "\name"
    .fill 3
    .long \to - \from, \from - start    // size* and address in memory
    .long \to - \from, \from - start    // size* and place in the file
    .long 0, 0, 0, \flags
.endm

.globl start
start:
    .ascii "MZ"
.org 8
kernel_length:  .long 0             // *
kernel_memory:  .long 0             // *
symbols_length: .long 0             // *
.org 0x3c
    .long signature - start

signature:
    .ascii "PE\0\0"
    .word MACHINE_X64, 2            // sections
    .long 0, 0, 0                   // time stamp, symbol table
    .word sections - optional_header, EXECUTABLE_LARGE_ADDRESSES

optional_header:
    .word PE32_PLUS, 0
    .long data - code, 0, 0         // sizes of code and data
    .long code - start, code - start    // entry point, base of code
    .quad 0                         // preferred address
    .long PAGE_SIZE, PAGE_SIZE      // alignment in memory and in the file
    .long 0, 0, 0, 0                // versions
    .long files - start             // size of the image*
    .long code - start, 0           // size of the headers, checksum
    .word EFI_APPLICATION, NX_COMPATIBLE
    .quad 0, 0, 0, 0                // stack and heap
    .long 0, DATA_DIRECTORIES
    .fill DATA_DIRECTORIES, 8

sections:
    section_header .text, code, data, SECTION_CODE
    section_header .data, data, files, SECTION_DATA

.balign PAGE_SIZE
