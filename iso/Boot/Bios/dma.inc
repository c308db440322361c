// Reading the CD by DMA, on the PIIX3 that QEMU and Bochs have. Their BIOS reads it word by word, which takes an emulator 60 ms for
// each megabyte. Whatever fails here is left to the BIOS.

#define PCI_ADDRESS 0xcf8
#define PCI_DATA 0xcfc
#define PIIX3_PLACE 0x80000900      // 00:01.1
#define PIIX3_ID 0x70108086
#define PCI_COMMAND 4
#define PCI_BUS_MASTER 4
#define PCI_BAR4 0x20

// The answer of INT 13h, 48h, and the table that it points to.
#define PARAMETERS_SIZE 30
#define PARAMETERS_TABLE 26
#define TABLE_SELECTOR 4

#define PRIMARY_PORTS 0x1f0
#define SECONDARY_PORTS 0x170
#define ATA_FEATURES 1
#define ATA_SELECT 6
#define ATA_COMMAND 7               // and its status
#define ATA_CONTROL 0x206
#define ATA_NO_INTERRUPT 2
#define ATA_PACKET 0xa0
#define ATA_USES_DMA 1
#define ATA_BUSY 0x80
#define ATA_WANTS_DATA 8
#define ATA_FAILED 1
#define SCSI_READ 0x28
#define SCSI_PACKET_WORDS 6

#define MASTER_PER_CHANNEL 8
#define MASTER_STATUS 2
#define MASTER_TABLE 4
#define MASTER_READS 8
#define MASTER_RUNS 1               // a command, and a status
#define MASTER_FAILED 2
#define MASTER_INTERRUPTED 4
#define LAST_REGION 0x80000000

#define MOST_POLLS (1 << 23)

// Sets master_port if the boot drive is on that controller.
find_dma:
    mov al, 0
    call read_piix3
    cmp eax, PIIX3_ID
    jne 2f
    mov si, DISK_PACKET
    mov dword ptr [si], PARAMETERS_SIZE
    or dword ptr [si + PARAMETERS_TABLE], -1
    mov dl, [drive]
    mov ah, 0x48
    int 0x13
    jc 2f
    lfs si, [DISK_PACKET + PARAMETERS_TABLE]
    cmp si, -1
    je 2f
    mov al, PCI_BAR4
    call read_piix3
    and ax, -4
    jz 2f
    mov bx, fs:[si]
    cmp bx, PRIMARY_PORTS
    je 1f
    add ax, MASTER_PER_CHANNEL
    cmp bx, SECONDARY_PORTS
    jne 2f
1:  mov [master_port], ax
    mov [drive_port], bx
    mov al, fs:[si + TABLE_SELECTOR]
    mov [drive_selector], al
    mov al, PCI_COMMAND
    call read_piix3
    or al, PCI_BUS_MASTER
    out dx, al
2:  ret

// Reads the register at AL into EAX, and leaves DX at the data port.
read_piix3:
    movzx eax, al
    or eax, PIIX3_PLACE
    mov dx, PCI_ADDRESS
    out dx, eax
    mov dl, PCI_DATA & 0xff
    in eax, dx
    ret

// Reads CX sectors from EBX to address EDI, within one block of 64 KB. Sets the zero flag if that worked.
read_by_dma:
    pushad
    mov bp, [master_port]
    test bp, bp
    jz 2f

    // The table of one region, and then the packet.
    mov si, DISK_PACKET
    mov [si], edi
    mov dword ptr [si + 4], LAST_REGION
    imul ax, cx, SECTOR_SIZE
    mov [si + 4], ax
    add si, 8
    mov word ptr [si], SCSI_READ
    bswap ebx
    mov [si + 2], ebx
    mov word ptr [si + 6], 0
    mov [si + 8], ecx
    lea dx, [bp + MASTER_TABLE]
    mov eax, DISK_PACKET
    out dx, eax
    lea dx, [bp + MASTER_STATUS]
    mov al, MASTER_FAILED | MASTER_INTERRUPTED
    out dx, al

    mov bx, [drive_port]
    lea dx, [bx + ATA_SELECT]
    mov al, [drive_selector]
    out dx, al
    lea dx, [bx + ATA_CONTROL]      // after a restart, Bochs still routes the interrupt to the last kernel's vector
    mov al, ATA_NO_INTERRUPT
    out dx, al
    lea dx, [bx + ATA_FEATURES]
    mov al, ATA_USES_DMA
    out dx, al
    lea dx, [bx + ATA_COMMAND]
    mov al, ATA_PACKET
    out dx, al
    mov ah, ATA_BUSY
    call await_drive
    cmp al, ATA_WANTS_DATA
    jne 2f
    mov dx, bx
    mov cx, SCSI_PACKET_WORDS
    rep outsw
    mov dx, bp
    mov al, MASTER_READS | MASTER_RUNS
    out dx, al
    mov ah, ATA_BUSY | ATA_WANTS_DATA
    call await_drive

    mov ah, al
    lea dx, [bp + MASTER_STATUS]
    in al, dx
    and al, MASTER_RUNS | MASTER_FAILED
    test ax, ax
    mov dx, bp
    mov al, 0
    out dx, al
    jz 3f
2:  mov word ptr [master_port], 0
    or al, 1
3:  popad
    ret

// Waits until the drive at BX has none of the bits in AH, or the time is up. AL is then what matters of its status.
await_drive:
    lea dx, [bx + ATA_COMMAND]
    mov ecx, MOST_POLLS
1:  in al, dx
    test al, ah
    jz 2f
    dec ecx
    jnz 1b
2:  and al, ATA_BUSY | ATA_WANTS_DATA | ATA_FAILED
    ret

master_port:
    .word 0
drive_port:
    .word 0
drive_selector:
    .byte 0
