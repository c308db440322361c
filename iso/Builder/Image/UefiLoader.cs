using System.Buffers.Binary;
using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Builder.Image;

/// <summary>Makes one UEFI program of the loader, the kernel and its symbols. The offsets are those of iso/Boot/Uefi/header.inc.</summary>
internal static class UefiLoader
{
    private const int Alignment = 4096;

    private const int KernelLength = 8;
    private const int KernelMemory = 12;
    private const int SymbolsLength = 16;
    private const int ImageSize = 0x90;
    private const int DataSizeInMemory = 0x178;
    private const int DataSizeInFile = 0x180;

    public static byte[] Combine(byte[] loader, LoadImage kernel, byte[] symbols)
    {
        int files = kernel.Bytes.Length + symbols.Length;
        int padding = -files & (Alignment - 1);
        byte[] program = [.. loader, .. kernel.Bytes, .. symbols, .. new byte[padding]];
        void Add(int field, int amount) =>
            BinaryPrimitives.WriteInt32LittleEndian(program.AsSpan(field), BinaryPrimitives.ReadInt32LittleEndian(program.AsSpan(field)) + amount);

        Add(KernelLength, kernel.Bytes.Length);
        Add(KernelMemory, (int)kernel.MemorySize);
        Add(SymbolsLength, symbols.Length);
        Add(ImageSize, files + padding);
        Add(DataSizeInMemory, files + padding);
        Add(DataSizeInFile, files + padding);
        return program;
    }
}
