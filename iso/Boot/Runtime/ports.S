// Port access, for the kernel and for programs that were granted ports.
#include "macros.inc"

// The CMOS takes two accesses, which must not mix with those by which the nucleus reads the date (Plugs/Nucleus/Time/CmosAccess.cs).
.macro before_write8
    cmp di, CMOS_INDEX_PORT
    jne .Lfree\@
    lock or byte ptr [rip + cmos_selected], 1
.Lheld\@:
    pause
    cmp byte ptr [rip + cmos_held], 0
    jne .Lheld\@
.Lfree\@:
.endm

.macro after_access8
    cmp di, CMOS_DATA_PORT
    jne .Lother\@
    mov byte ptr [rip + cmos_selected], 0
.Lother\@:
.endm

.macro port_functions bits, register, before_write, after_access
function port_read\bits
    mov edx, edi
    xor eax, eax
    in \register, dx
    \after_access
    ret

function port_write\bits
    \before_write
    mov edx, edi
    mov eax, esi
    out dx, \register
    \after_access
    ret
.endm

port_functions 8, al, before_write8, after_access8
port_functions 16, ax
port_functions 32, eax

address_function cmos_selected_address, cmos_selected
address_function cmos_held_address, cmos_held

function cmos_read
    mov eax, edi
    out CMOS_INDEX_PORT, al
    xor eax, eax
    in al, CMOS_DATA_PORT
    ret

function cmos_write
    mov eax, edi
    out CMOS_INDEX_PORT, al
    mov eax, esi
    out CMOS_DATA_PORT, al
    ret

.bss
cmos_selected:
    .byte 0
cmos_held:
    .byte 0
