namespace Edu;

/// <summary>The offsets in BAR 0 of QEMU's <c>edu</c> device. Each register takes 32 bits.</summary>
internal static class Register
{
    public const int Liveness = 0x04;
    public const int Factorial = 0x08;
    public const int Status = 0x20;
    public const int InterruptCauses = 0x24;
    public const int Acknowledge = 0x64;
    public const int DmaSource = 0x80;
    public const int DmaDestination = 0x88;
    public const int DmaCount = 0x90;
    public const int DmaCommand = 0x98;
}
