// What 32-bit UEFI starts in place of the loader. VirtualBox gives that firmware to a guest whose type lacks "64-bit".
// A PE32 file that lies in memory as it does on disk and needs no relocation, like the loader (header.inc).

#define ALIGNMENT 0x1000
#define MACHINE_X86 0x14c
#define EXECUTABLE_32_BIT 0x102
#define PE32 0x10b
#define EFI_APPLICATION 10
#define DATA_DIRECTORIES 16
#define SECTION_CODE 0x60000020

// The offsets of uefi.h, with pointers of four bytes.
#define SYSTEM_CONSOLE_OUT 44
#define SYSTEM_BOOT_SERVICES 60
#define SET_WATCHDOG_TIMER 140
#define WATCHDOG_ARGUMENT_WORDS 5
#define OUTPUT_STRING 4

.intel_syntax noprefix
.code32
.text

.globl start
start:
    .ascii "MZ"
.org 0x3c
    .long signature - start

signature:
    .ascii "PE\0\0"
    .word MACHINE_X86, 1            // sections
    .long 0, 0, 0                   // time stamp, symbol table
    .word section - optional_header, EXECUTABLE_32_BIT

optional_header:
    .word PE32, 0
    .long file_end - code, 0, 0     // sizes of code and data
    .long code - start, code - start, 0     // entry point, bases of code and data
    .long 0                         // preferred address
    .long ALIGNMENT, ALIGNMENT      // in memory and in the file
    .long 0, 0, 0, 0                // versions
    .long file_end - start, code - start, 0 // sizes of the image and the headers, checksum
    .word EFI_APPLICATION, 0
    .long 0, 0, 0, 0                // stack and heap
    .long 0, DATA_DIRECTORIES
    .fill DATA_DIRECTORIES, 8

section:
    .ascii ".text\0\0\0"
    .long file_end - code, code - start     // size and address in memory
    .long file_end - code, code - start     // size and place in the file
    .long 0, 0, 0, SECTION_CODE

.balign ALIGNMENT
code:
    mov ebx, [esp + 8]              // the system table
    call show                       // which pushes the address of the text
    .ascii "\r\nCosmosKernel cannot start: this machine has 32-bit UEFI.\r\n"
    .asciz "Set the VM's guest type to Other/Unknown (64-bit).\r\n"

show:
    pop esi
1:  xor eax, eax
    lodsb
    test al, al
    jz 2f
    push eax                        // a UTF-16 string of one character
    push esp
    mov eax, [ebx + SYSTEM_CONSOLE_OUT]
    push eax
    call [eax + OUTPUT_STRING]
    add esp, 3 * 4
    jmp 1b

    // To return would let the firmware clear the screen, and so would its watchdog.
2:  .rept WATCHDOG_ARGUMENT_WORDS
    push 0
    .endr
    mov eax, [ebx + SYSTEM_BOOT_SERVICES]
    call [eax + SET_WATCHDOG_TIMER]
3:  hlt
    jmp 3b

.balign ALIGNMENT
file_end:
