using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static unsafe class NativeChecks
{
    private const int Size = 600;

    private delegate int Transform(int value);

    /// <summary>Each side of every size at which the assembly takes another path.</summary>
    private static IEnumerable<int> Lengths => Enumerable.Range(0, 50).Concat([63, 64, 65, 79, 80, 81, 95, 96, 97, 127, 128, 129, 143, 144, 145, 255, 256, 273]);

    [Check]
    public static void MemmoveCopiesWhateverTheOverlap()
    {
        const int Source = 151;
        byte* memory = stackalloc byte[Size];
        foreach (int length in Lengths)
        {
            foreach (int distance in (int[])[-150, -65, -64, -33, -17, -16, -15, -8, -1, 0, 1, 8, 15, 16, 17, 33, 64, 65, 150])
            {
                Number(memory);
                NativeBytes.Move(memory + Source + distance, memory + Source, (ulong)length);
                ExpectBytes(memory, Source + distance, length, index => Numbered(index - distance), $"a move of {length} bytes by {distance}");
            }
        }
    }

    [Check]
    public static void MemsetFillsItsRangeWithTheLowByte()
    {
        byte* memory = stackalloc byte[Size];
        foreach (int length in Lengths)
        {
            foreach (int start in (int[])[16, 17, 31])
            {
                Number(memory);
                NativeBytes.Fill(memory + start, 0x1234_56FE, (ulong)length);
                ExpectBytes(memory, start, length, _ => 0xFE, $"a fill of {length} bytes at {start}");
            }
        }
    }

    [Check]
    public static void MallocGivesSmallBlocksBackToTheSystem()
    {
        const int Blocks = 16 * 1024, BlockSize = 1000, Slack = 1024 * 1024;
        nint[] blocks = new nint[Blocks];
        long before = Statistics.Memory.Free;
        for (int index = 0; index < Blocks; index++)
        {
            blocks[index] = (nint)NativeMemory.Alloc(BlockSize);
        }

        Expect.True(before - Statistics.Memory.Free > (Blocks * BlockSize) - Slack);
        new Random(1).Shuffle(blocks);
        Array.ForEach(blocks, block => NativeMemory.Free((void*)block));
        Expect.True(before - Statistics.Memory.Free < Slack);
    }

    [Check]
    public static void ReallocKeepsTheContents()
    {
        byte* memory = (byte*)NativeMemory.Alloc(Size);
        Number(memory);
        foreach (nuint size in (nuint[])[2 * Size, 100_000, 300_000, Size])
        {
            memory = (byte*)NativeMemory.Realloc(memory, size);
            ExpectBytes(memory, 0, Size, Numbered, $"a block resized to {size}");
        }

        NativeMemory.Free(memory);
    }

    [Check]
    public static void DelegatesBecomeFunctionPointers()
    {
        // More than one page of thunks holds.
        Transform[] delegates = [.. Enumerable.Range(0, 1000).Select(term => new Transform(value => value + term))];
        nint[] pointers = [.. delegates.Select(each => Marshal.GetFunctionPointerForDelegate(each))];
        GC.Collect();
        for (int term = 0; term < delegates.Length; term++)
        {
            Expect.Equal(term + 7, ((delegate* unmanaged<int, int>)pointers[term])(7));
        }

        GC.KeepAlive(delegates);
    }

    private static byte Numbered(int index) => (byte)(index % 251);

    private static void Number(byte* memory)
    {
        for (int index = 0; index < Size; index++)
        {
            memory[index] = Numbered(index);
        }
    }

    private static void ExpectBytes(byte* memory, int start, int length, Func<int, byte> inside, string what)
    {
        int index = 0;
        while (index < Size && memory[index] == (index >= start && index < start + length ? inside(index) : Numbered(index)))
        {
            index++;
        }

        Expect.True(index == Size, $"another byte at {index} after {what}");
    }
}
