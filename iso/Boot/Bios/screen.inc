// Choosing a linear frame buffer: VESA BIOS Extensions 2.0, functions 00h to 02h.

#define VBE_SUCCESS 0x004f
#define VBE2_SIGNATURE 0x32454256
#define VBE_MODE_LIST 14
#define VBE_LIST_END 0xffff
#define VBE_MAX_MODES 512
#define VBE_USE_LINEAR 0x4000

#define MODE_ATTRIBUTES (VBE_MODE + 0)
#define MODE_PITCH (VBE_MODE + 16)
#define MODE_WIDTH (VBE_MODE + 18)
#define MODE_HEIGHT (VBE_MODE + 20)
#define MODE_BITS (VBE_MODE + 25)
#define MODE_MODEL (VBE_MODE + 27)
#define MODE_RED_SHIFT (VBE_MODE + 32)
#define MODE_GREEN_SHIFT (VBE_MODE + 34)
#define MODE_BLUE_SHIFT (VBE_MODE + 36)
#define MODE_ADDRESS (VBE_MODE + 40)
#define LINEAR_GRAPHICS 0x91        // supported, graphics and linear
#define DIRECT_COLOUR 6

#define PREFERRED_WIDTH 1024
#define PREFERRED_HEIGHT 768

// Takes the largest 24- or 32-bit mode up to the preferred size. With none, the kernel has only COM1.
set_screen_mode:
    mov di, VBE_INFO
    mov dword ptr [di], VBE2_SIGNATURE
    mov ax, 0x4f00
    int 0x10
    cmp ax, VBE_SUCCESS
    jne 3f
    mov bp, VBE_MAX_MODES
1:  lfs si, [VBE_INFO + VBE_MODE_LIST]
    add word ptr [VBE_INFO + VBE_MODE_LIST], 2
    mov cx, fs:[si]
    cmp cx, VBE_LIST_END
    je 2f
    call consider_mode
    dec bp
    jnz 1b

2:  mov cx, [best_mode]
    jcxz 3f
    call describe_mode
    mov bx, cx
    or bx, VBE_USE_LINEAR
    mov ax, 0x4f02
    int 0x10
    cmp ax, VBE_SUCCESS
    je report_mode
3:  ret

// Fills VBE_MODE for mode CX, and sets ZF on success.
describe_mode:
    pusha
    mov di, VBE_MODE
    mov ax, 0x4f01
    int 0x10
    cmp ax, VBE_SUCCESS
    popa
    ret

consider_mode:
    call describe_mode
    jne 2f
    mov al, byte ptr [MODE_ATTRIBUTES]
    not al
    test al, LINEAR_GRAPHICS
    jnz 2f
    cmp byte ptr [MODE_MODEL], DIRECT_COLOUR
    jne 2f
    movzx ebx, byte ptr [MODE_BITS]
    cmp bl, 24
    jb 2f
    movzx eax, word ptr [MODE_WIDTH]
    cmp ax, PREFERRED_WIDTH
    ja 2f
    movzx edx, word ptr [MODE_HEIGHT]
    cmp dx, PREFERRED_HEIGHT
    ja 2f
    imul eax, edx
    add eax, ebx                    // depth decides between modes of one size
    cmp eax, [best_score]
    jbe 2f
    mov [best_score], eax
    mov [best_mode], cx
2:  ret

.macro report register, from, to
    mov \register, [\from]
    mov [BOOT_INFO + \to], \register
.endm

report_mode:
    report eax, MODE_ADDRESS, BOOT_SCREEN_ADDRESS
    report ax, MODE_WIDTH, BOOT_SCREEN_WIDTH
    report ax, MODE_HEIGHT, BOOT_SCREEN_HEIGHT
    report ax, MODE_PITCH, BOOT_SCREEN_PITCH
    report al, MODE_BITS, BOOT_SCREEN_PIXEL_BYTES
    shr byte ptr [BOOT_INFO + BOOT_SCREEN_PIXEL_BYTES], 3
    report al, MODE_RED_SHIFT, BOOT_SCREEN_RED_SHIFT
    report al, MODE_GREEN_SHIFT, BOOT_SCREEN_GREEN_SHIFT
    report al, MODE_BLUE_SHIFT, BOOT_SCREEN_BLUE_SHIFT
    ret

best_score:
    .long 0
best_mode:
    .word 0
