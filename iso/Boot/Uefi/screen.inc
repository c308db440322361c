// Finding a frame buffer. The mode stays as the firmware set it: VirtualBox offers modes far larger than any window.

// Takes the first display that can be drawn on directly. With none, the kernel has only COM1.
find_screen:
    mov ecx, BY_PROTOCOL
    lea rdx, [rip + graphics_guid]
    xor r8d, r8d
    lea r9, [rip + handle_count]
    lea r10, [rip + handles]
    boot_service LOCATE_HANDLE_BUFFER
    jnz 2f
    mov rbx, [rip + handles]
1:  dec qword ptr [rip + handle_count]
    js 2f
    mov rcx, [rbx]
    add rbx, 8
    lea rdx, [rip + graphics_guid]
    lea r8, [rip + graphics]
    boot_service HANDLE_PROTOCOL
    jnz 1b
    call report_screen
    cmp qword ptr [r15 + BOOT_SCREEN_ADDRESS], 0
    je 1b
2:  ret

.macro report_shift colour, to
    bsf eax, [rsi + \colour * 4]
    mov [r15 + \to], al
.endm

report_screen:
    mov rax, [rip + graphics]
    mov rdi, [rax + GRAPHICS_MODE]
    mov rdx, [rdi + MODE_INFO]
    test rdx, rdx
    jz 2f
    mov eax, [rdx + INFO_FORMAT]
    lea rsi, [rdx + INFO_MASKS]
    cmp eax, FORMAT_BIT_MASK
    ja 2f
    je 1f
    shl eax, 4
    lea rsi, [rip + fixed_masks]
    add rsi, rax

1:  mov ecx, [rsi]
    .irp colour, 1, 2, 3
    or ecx, [rsi + \colour * 4]
    .endr
    bsr ecx, ecx
    shr ecx, 3
    inc ecx
    cmp ecx, 3                      // the console needs a byte for each colour
    jb 2f
    mov [r15 + BOOT_SCREEN_PIXEL_BYTES], cl
    imul ecx, [rdx + INFO_PIXELS_PER_LINE]
    mov [r15 + BOOT_SCREEN_PITCH], ecx
    report_shift 0, BOOT_SCREEN_RED_SHIFT
    report_shift 1, BOOT_SCREEN_GREEN_SHIFT
    report_shift 2, BOOT_SCREEN_BLUE_SHIFT
    mov eax, [rdx + INFO_WIDTH]
    mov [r15 + BOOT_SCREEN_WIDTH], eax
    mov eax, [rdx + INFO_HEIGHT]
    mov [r15 + BOOT_SCREEN_HEIGHT], eax
    mov rax, [rdi + MODE_FRAME_BUFFER]
    mov [r15 + BOOT_SCREEN_ADDRESS], rax
2:  ret

fixed_masks:
    .long 0x0000ff, 0x00ff00, 0xff0000, 0xff000000
    .long 0xff0000, 0x00ff00, 0x0000ff, 0xff000000
