namespace CosmosKernel.Tests.Booted.Harness;

internal enum Emulator
{
    Qemu,
    Bochs,
}
