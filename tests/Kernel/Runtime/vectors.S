// Managed code is compiled for CPUs without AVX, so only assembly can put something in the upper halves of the registers.
#include "macros.inc"

// Fills every YMM register with EDI, spins ESI times, and returns 1 if all of them still hold it.
function hold_vectors
    vmovd xmm0, edi
    vpshufd xmm0, xmm0, 0
    vinsertf128 ymm0, ymm0, xmm0, 1
    .irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vmovaps ymm\n, ymm0
    .endr
1:  dec esi
    jnz 1b
    xor eax, eax
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vextractf128 xmm\n, ymm\n, 1
    vmovd ecx, xmm\n
    cmp ecx, edi
    jne 2f
    .endr
    inc eax
2:  vzeroupper
    ret
