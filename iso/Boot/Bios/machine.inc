// The CPU, the A20 line and the memory map.

#define CPUID_EXTENDED 0x80000000
#define CPUID_EXTENDED_FEATURES 0x80000001
#define FEATURE_LONG_MODE 29

#define SYSTEM_CONTROL_PORT 0x92
#define SYSTEM_CONTROL_RESET 1
#define SYSTEM_CONTROL_A20 2
#define PS2_DATA 0x60
#define PS2_COMMAND 0x64
#define PS2_INPUT_FULL 2
#define PS2_WRITE_OUTPUT_PORT 0xd1
#define PS2_OUTPUT_WITH_A20 0xdf
#define A20_PROBE 0x700

#define E820_SIGNATURE 0x534d4150

require_long_mode:
    mov si, offset no_long_mode
    mov eax, CPUID_EXTENDED
    cpuid
    cmp eax, CPUID_EXTENDED_FEATURES
    jb fail
    mov eax, CPUID_EXTENDED_FEATURES
    cpuid
    bt edx, FEATURE_LONG_MODE
    jnc fail
    ret

// Tries the BIOS, the system control port and the keyboard controller, and tests the line after each.
enable_a20:
    call test_a20
    jne 1f
    mov ax, 0x2401
    int 0x15
    call test_a20
    jne 1f
    in al, SYSTEM_CONTROL_PORT
    or al, SYSTEM_CONTROL_A20
    and al, 0xff - SYSTEM_CONTROL_RESET
    out SYSTEM_CONTROL_PORT, al
    call test_a20
    jne 1f
    call wait_for_ps2
    mov al, PS2_WRITE_OUTPUT_PORT
    out PS2_COMMAND, al
    call wait_for_ps2
    mov al, PS2_OUTPUT_WITH_A20
    out PS2_DATA, al
    call wait_for_ps2
    call test_a20
    mov si, offset no_a20
    je fail
1:  ret

// Sets ZF while a word and its twin one megabyte higher stay the same word.
test_a20:
    mov ax, 0xffff
    mov fs, ax
    mov cx, 0x1000
1:  mov word ptr [A20_PROBE], cx
    cmp word ptr fs:[A20_PROBE + 16], cx
    loope 1b
    ret

wait_for_ps2:
    xor cx, cx
1:  in al, PS2_COMMAND
    test al, PS2_INPUT_FULL
    loopne 1b
    ret

read_memory_map:
    mov di, MEMORY_MAP
    mov word ptr [BOOT_INFO + BOOT_MEMORY_MAP], di
    xor ebx, ebx
1:  mov dword ptr [di + REGION_ATTRIBUTES], 1   // firmware may write only 20 bytes
    mov eax, 0xe820
    mov ecx, REGION_SIZE
    mov edx, E820_SIGNATURE
    push di
    int 0x15
    pop di
    jc 2f
    cmp eax, E820_SIGNATURE
    jne 2f
    inc word ptr [BOOT_INFO + BOOT_MEMORY_COUNT]
    add di, REGION_SIZE
    test ebx, ebx
    jz 2f
    cmp di, MEMORY_MAP + MAX_REGIONS * REGION_SIZE
    jb 1b
2:  cmp di, MEMORY_MAP
    mov si, offset no_memory_map
    je fail
    ret

// Returns in EAX a 2 MB boundary that EDX usable bytes follow, or fails.
find_room:
    mov di, MEMORY_MAP - REGION_SIZE
    mov cx, word ptr [BOOT_INFO + BOOT_MEMORY_COUNT]
1:  dec cx
    js 3f
    add di, REGION_SIZE
    cmp dword ptr [di + REGION_TYPE], REGION_USABLE
    jne 1b
    cmp dword ptr [di + REGION_START + 4], 0
    jne 1b
    mov eax, [di + REGION_START]
    or eax, LARGE_PAGE_SIZE - 1     // never address 0, where this stage runs
    mov ebx, eax
    inc eax
    add ebx, edx                    // the last byte
    jc 1b
    cmp ebx, MAPPED
    jae 1b
    cmp dword ptr [di + REGION_LENGTH + 4], 0
    jne 2f
    sub ebx, [di + REGION_START]
    cmp ebx, [di + REGION_LENGTH]
    jae 1b
2:  ret
3:  mov si, offset too_little_memory
    jmp fail
