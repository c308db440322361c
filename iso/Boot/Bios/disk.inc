// Reading the kernel and its symbols from the CD.

#define PACKET_SIZE 16
#define DMA_BLOCK 0x10000

load_files:
    call find_dma
    mov esi, [kernel_memory]
    add esi, PAGE_SIZE - 1
    and si, -PAGE_SIZE
    mov edx, [symbols_length]
    mov dword ptr [BOOT_INFO + BOOT_SYMBOLS_LENGTH], edx
    lea edx, [edx + esi + SECTOR_SIZE]
    call find_room
    mov dword ptr [BOOT_INFO + BOOT_KERNEL], eax
    add esi, eax
    mov dword ptr [BOOT_INFO + BOOT_SYMBOLS], esi

    mov ebx, [kernel_sector]
    mov ebp, [kernel_length]
    mov edi, eax
    call load_file
    mov ebx, [symbols_sector]
    mov ebp, [symbols_length]
    mov edi, dword ptr [BOOT_INFO + BOOT_SYMBOLS]

// Loads EBP bytes from sector EBX to address EDI, in whole sectors.
load_file:
    add ebp, SECTOR_SIZE - 1
    shr ebp, SECTOR_SHIFT
    jz 3f
1:  movzx eax, di
    mov ecx, DMA_BLOCK
    sub ecx, eax
    shr ecx, SECTOR_SHIFT
    call limit_count
    call read_by_dma
    jz 2f
    mov cl, SECTORS_PER_READ
    call limit_count
    call read_sectors
    call copy_sectors
2:  add ebx, ecx
    imul eax, ecx, SECTOR_SIZE
    add edi, eax
    sub ebp, ecx
    jnz 1b
3:  ret

limit_count:
    cmp ecx, ebp
    cmova ecx, ebp
    ret

// Reads CX sectors from EBX into the buffer. Firmware may change the packet, so each attempt fills it again.
read_sectors:
    mov ax, READ_ATTEMPTS
1:  pushad
    mov si, DISK_PACKET
    mov word ptr [si], PACKET_SIZE
    mov [si + 2], cx
    mov dword ptr [si + 4], READ_BUFFER << 12   // segment and offset 0
    mov [si + 8], ebx
    mov dword ptr [si + 12], 0
    mov dl, [drive]
    mov ah, 0x42
    int 0x13
    popad
    jnc 2f
    dec ax
    jnz 1b
    mov si, offset read_failed
    jmp fail
2:  ret

// Copies ECX sectors from the buffer to EDI. Protected mode lasts only for the copy, as
// a BIOS call may reset the segment limits.
copy_sectors:
    pushad
    cli
    lgdt [gdt_pointer]
    mov eax, cr0
    or al, CR0_PROTECTED
    mov cr0, eax
    mov dx, DATA32
    mov ds, dx
    mov es, dx
    mov esi, READ_BUFFER
    shl ecx, SECTOR_SHIFT - 2
    rep movsd dword ptr es:[edi], dword ptr [esi]
    mov dx, DATA16
    mov ds, dx
    mov es, dx
    and al, 0xff - CR0_PROTECTED
    mov cr0, eax
    xor ax, ax
    mov ds, ax
    mov es, ax
    sti
    popad
    ret
