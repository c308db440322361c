// The El Torito stage for BIOS machines: loads the kernel, picks a screen mode and enters long mode.
// Firmware can be trusted to load one CD sector and no more, so all of this fits in one.
#include "handover.h"
#include "x86.h"

#define SECTOR_SIZE 2048
#define SECTOR_SHIFT 11
#define SECTORS_PER_READ 16         // more, or a buffer that crosses 64 KB, upsets some firmware
#define READ_ATTEMPTS 3

// Where things go in memory.
#define BOOT_INFO 0x800
#define DISK_PACKET 0x900
#define MEMORY_MAP 0x1000
#define MAX_REGIONS 256
#define VBE_INFO 0x3000
#define VBE_MODE 0x3400
#define STACK_TOP 0x7000            // on another page than the code, or an emulator would check each push against that
#define READ_BUFFER 0x10000
#define PAGE_TABLES 0x20000
#define MAPPED (TABLE_ENTRIES * LARGE_PAGE_SIZE)    // the kernel goes wherever there is room below this

#define CODE64 8
#define DATA32 16
#define DATA16 24

#define COM1 0x3f8
#define COM1_LINE_STATUS (COM1 + 5)
#define TRANSMITTER_EMPTY 0x20

.intel_syntax noprefix
.code16
.text

.macro far_jump segment, target
    .byte 0xea
    .word \target, \segment
.endm

.globl start
start:
    far_jump 0, main

// The builder fills these in.
.org 8
stage_sector:   .long 0
stage_length:   .long 0
kernel_sector:  .long 0
kernel_length:  .long 0
kernel_memory:  .long 0
symbols_sector: .long 0
symbols_length: .long 0

main:
    cli
    xor ax, ax
    mov ds, ax
    mov es, ax
    mov ss, ax
    mov esp, STACK_TOP
    sti
    cld
    mov [drive], dl
    mov di, BOOT_INFO
    mov cx, BOOT_INFO_SIZE
    rep stosb

    call require_long_mode
    call enable_a20
    call read_memory_map
    call load_files
    call set_screen_mode
    jmp enter_long_mode

#include "Bios/machine.inc"
#include "Bios/disk.inc"
#include "Bios/dma.inc"
#include "Bios/screen.inc"

// Maps the first gigabyte at its own address and jumps to the kernel.
enter_long_mode:
    cli
    mov ax, PAGE_TABLES >> 4
    mov es, ax
    xor di, di
    xor ax, ax
    mov cx, 3 * PAGE_SIZE
    rep stosb
    mov dword ptr es:[0], PAGE_TABLES + PAGE_SIZE + PAGE_TABLE
    mov dword ptr es:[PAGE_SIZE], PAGE_TABLES + 2 * PAGE_SIZE + PAGE_TABLE
    mov di, 2 * PAGE_SIZE
    mov eax, PAGE_LARGE
    mov cx, TABLE_ENTRIES
1:  mov es:[di], eax
    add di, 8
    add eax, LARGE_PAGE_SIZE
    loop 1b

    mov eax, PAGE_TABLES
    mov cr3, eax
    mov eax, CR4_LONG_MODE
    mov cr4, eax
    mov ecx, MSR_EFER
    rdmsr
    or ax, EFER_LONG_MODE
    wrmsr
    lgdt [gdt_pointer]
    mov eax, CR0_LONG_MODE
    mov cr0, eax
    far_jump CODE64, long_mode

// Shows the text at SI on the screen and on COM1, and stops.
fail:
    push si
    mov si, offset cannot_start
    call print
    pop si
    call print
    sti                             // VMware reports a halt with interrupts off as a broken guest
1:  hlt
    jmp 1b

print:
    lodsb
    test al, al
    jz 3f
    pusha
    mov bl, al
    xor cx, cx                      // at most 65,536 polls: the port may be absent
    mov dx, COM1_LINE_STATUS
1:  in al, dx
    test al, TRANSMITTER_EMPTY
    jnz 2f
    loop 1b
2:  mov al, bl
    mov dx, COM1
    out dx, al
    mov ah, 0x0e                    // teletype output, page 0, grey
    mov bx, 7
    int 0x10
    popa
    jmp print
3:  ret

.code64
long_mode:
    mov edi, BOOT_INFO
    mov eax, [rdi + BOOT_KERNEL]
    add eax, [rax + ELF_ENTRY]
    jmp rax

.balign 8
gdt:
    .quad 0, DESCRIPTOR_CODE64, DESCRIPTOR_DATA32, DESCRIPTOR_DATA16
gdt_pointer:
    .word gdt_pointer - gdt - 1
    .long gdt
drive:
    .byte 0

cannot_start:
    .asciz "\r\nCosmosKernel cannot start: "
no_long_mode:
    .ascii "this CPU has no 64-bit mode.\r\n"
    .asciz "Set the VM's guest type to Other/Unknown (64-bit).\r\n"
too_little_memory:
    .ascii "there is too little RAM.\r\n"
    .asciz "Set the VM's memory to 64 MB or more.\r\n"
no_memory_map:
    .asciz "the BIOS gives no memory map.\r\n"
no_a20:
    .asciz "the A20 line stays off.\r\n"
read_failed:
    .asciz "the CD cannot be read.\r\n"

.org SECTOR_SIZE
