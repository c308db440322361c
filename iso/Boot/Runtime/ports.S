// Port access, for the kernel and for programs that were granted ports.
#include "macros.inc"

.macro port_functions bits, register
function port_read\bits
    mov edx, edi
    xor eax, eax
    in \register, dx
    ret

function port_write\bits
    mov edx, edi
    mov eax, esi
    out dx, \register
    ret
.endm

port_functions 8, al
port_functions 16, ax
port_functions 32, eax
