// memmove, memcpy and memset. They are not C#, because the compiler turns such loops into calls to these very functions.
// Vector moves beat the string instructions under emulation, and on short blocks everywhere.
#include "macros.inc"

function memmove
.globl memcpy
memcpy:
    mov rax, rdi
    cmp rdx, 16
    jb .Lmove_short
    // Both ends are loaded first and stored last, so the loops need not mind a remainder or an overlap with it.
    movups xmm4, [rsi]
    movups xmm5, [rsi + rdx - 16]
    mov rcx, rdi
    sub rcx, rsi
    cmp rcx, rdx
    jb .Lmove_down

    mov ecx, 16
    jmp 2f
1:  .irp n, 0, 1, 2, 3
    movups xmm\n, [rsi + rcx + \n * 16]
    .endr
    .irp n, 0, 1, 2, 3
    movups [rdi + rcx + \n * 16], xmm\n
    .endr
    mov rcx, r8
2:  lea r8, [rcx + 64]
    cmp r8, rdx
    jbe 1b
    jmp 4f
3:  movups xmm0, [rsi + rcx]
    movups [rdi + rcx], xmm0
    mov rcx, r8
4:  lea r8, [rcx + 16]
    cmp r8, rdx
    jb 3b
.Lmove_ends:
    movups [rdi], xmm4
    movups [rdi + rdx - 16], xmm5
    ret

.Lmove_down:
    lea rcx, [rdx - 16]
1:  sub rcx, 16
    jle .Lmove_ends
    movups xmm0, [rsi + rcx]
    movups [rdi + rcx], xmm0
    jmp 1b

// Moves between one and two times a register's size, and returns.
.macro move_pair size, first, second
    cmp edx, \size
    jb 1f
    mov \first, [rsi]
    mov \second, [rsi + rdx - \size]
    mov [rdi], \first
    mov [rdi + rdx - \size], \second
    ret
1:
.endm

.Lmove_short:
    move_pair 8, rcx, r8
    move_pair 4, ecx, r8d
    move_pair 2, cx, r8w
    move_pair 1, cl, r8b
    ret

function memset
    mov rax, rdi
    cmp rdx, 16
    jb 5f
    movzx esi, sil
    imul esi, esi, 0x01010101
    movd xmm0, esi
    pshufd xmm0, xmm0, 0
    movups [rdi + rdx - 16], xmm0
    jmp 2f
1:  .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movups [rdi + \n * 16], xmm0
    .endr
    add rdi, 128
    sub rdx, 128
2:  cmp rdx, 128
    jae 1b
    jmp 4f
3:  movups [rdi], xmm0
    add rdi, 16
    sub rdx, 16
4:  cmp rdx, 16
    jae 3b
    ret
5:  test edx, edx
    jz 7f
6:  mov [rdi + rdx - 1], sil
    dec edx
    jnz 6b
7:  ret
