// Taking memory from the firmware, and then taking the machine.

#define MAP_SLACK (2 * PAGE_SIZE)   // the map grows with every allocation after it was measured
#define EXIT_ATTEMPTS 8

#define REGION_RESERVED 2
#define REGION_ACPI_TABLES 3
#define REGION_ACPI_STORAGE 4
#define REGION_ENABLED 1
#define USABLE_TYPES ((1 << LOADER_CODE) | (1 << LOADER_DATA) | (1 << BOOT_SERVICES_CODE) | (1 << BOOT_SERVICES_DATA) | (1 << CONVENTIONAL_MEMORY))

// Returns in RDI at least R8 bytes below 4 GB. They count as code, since firmware may forbid running data.
allocate:
    mov ecx, ALLOCATE_MAX_ADDRESS
    mov edx, LOADER_CODE
    add r8, PAGE_SIZE - 1
    shr r8, PAGE_SHIFT
    lea r9, [rip + allocation]
    mov eax, HIGHEST_ADDRESS
    mov [r9], rax
    boot_service ALLOCATE_PAGES
    lea rsi, [rip + too_little_memory]
    jnz fail
    mov rdi, [rip + allocation]
    ret

// Reads the firmware's map to RDX, and sets ZF on success. With too little room it still gives the size.
read_memory_map:
    lea rcx, [rip + map_size]
    mov rax, [rip + map_capacity]
    mov [rcx], rax
    lea r8, [rip + map_key]
    lea r9, [rip + descriptor_size]
    lea r10, [rip + descriptor_version]
    boot_service GET_MEMORY_MAP
    ret

allocate_hand_over:
    xor edx, edx
    call read_memory_map
    mov r8, [rip + map_size]
    add r8, MAP_SLACK
    mov [rip + map_capacity], r8
    add r8, BOOT_INFO_SIZE
    call allocate
    mov r15, rdi
    xor eax, eax
    mov ecx, BOOT_INFO_SIZE
    rep stosb
    mov [r15 + BOOT_MEMORY_MAP], rdi
    ret

place_files:
    mov r8d, [rip + kernel_memory]
    add r8, LARGE_PAGE_SIZE
    call allocate
    add rdi, LARGE_PAGE_SIZE - 1
    and rdi, -LARGE_PAGE_SIZE
    mov [r15 + BOOT_KERNEL], rdi
    lea rsi, [rip + files]
    mov ecx, [rip + kernel_length]
    call copy

    mov r8d, [rip + symbols_length]
    mov [r15 + BOOT_SYMBOLS_LENGTH], r8
    call allocate
    mov [r15 + BOOT_SYMBOLS], rdi
    lea rsi, [rip + files]
    mov eax, [rip + kernel_length]
    add rsi, rax
    mov ecx, [rip + symbols_length]

// Copies ECX bytes from RSI to RDI, in words because emulators are slow at bytes.
copy:
    mov eax, ecx
    shr ecx, 3
    rep movsq
    mov ecx, eax
    and ecx, 7
    rep movsb
    ret

// The firmware refuses when its map has changed since it was read, which any of its timers may cause.
leave_firmware:
    mov ebx, EXIT_ATTEMPTS
    lea rsi, [rip + no_memory_map]
1:  dec ebx
    js fail
    mov rdx, [r15 + BOOT_MEMORY_MAP]
    call read_memory_map
    jnz fail
    mov rcx, [rip + image_handle]
    mov rdx, [rip + map_key]
    boot_service EXIT_BOOT_SERVICES
    jnz 1b
    cli
    ret

// Rewrites the map in place as the BIOS's smaller entries, and joins neighbours of one type.
convert_memory_map:
    mov rsi, [r15 + BOOT_MEMORY_MAP]
    lea rdi, [rsi - REGION_SIZE]    // the last entry written
    mov rbx, [rip + map_size]
    add rbx, rsi
    xor r8d, r8d                    // its type
1:  mov ecx, [rsi + MEMORY_TYPE]
    call region_type
    mov rcx, [rsi + MEMORY_START]
    mov rdx, [rsi + MEMORY_PAGES]
    shl rdx, PAGE_SHIFT
    cmp eax, r8d
    jne 2f
    cmp rcx, r9                     // and its end
    jne 2f
    add [rdi + REGION_LENGTH], rdx
    jmp 3f
2:  add rdi, REGION_SIZE
    mov [rdi + REGION_START], rcx
    mov [rdi + REGION_LENGTH], rdx
    mov [rdi + REGION_TYPE], eax
    mov dword ptr [rdi + REGION_ATTRIBUTES], REGION_ENABLED
    inc qword ptr [r15 + BOOT_MEMORY_COUNT]
3:  mov r8d, eax
    lea r9, [rcx + rdx]
    add rsi, [rip + descriptor_size]
    cmp rsi, rbx
    jb 1b
    ret

// Returns in EAX the BIOS's name for the type of memory in ECX.
region_type:
    mov eax, REGION_ACPI_TABLES
    cmp ecx, ACPI_RECLAIM_MEMORY
    je 1f
    mov eax, REGION_ACPI_STORAGE
    cmp ecx, ACPI_NVS_MEMORY
    je 1f
    mov eax, REGION_RESERVED
    cmp ecx, CONVENTIONAL_MEMORY
    ja 1f
    mov edx, USABLE_TYPES
    bt edx, ecx
    jnc 1f
    mov eax, REGION_USABLE
1:  ret
