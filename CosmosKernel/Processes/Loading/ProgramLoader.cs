using System.Buffers;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Loading;

/// <summary>Fills a new process's address space, and starts its first thread.</summary>
internal static unsafe class ProgramLoader
{
    /// <summary>The most that the arguments and the environment may take together.</summary>
    public const int MaxLaunchLength = 256 * 1024;

    private const int ChunkSize = 256 * 1024;
    private const ulong MainStackSize = 8 * 1024 * 1024;

    public static void Start(UserProcess process, ProgramFile program, Launch launch)
    {
        // The first reservation begins at the start of the address space.
        Call(NucleusCall.ReserveMemory, process, program.End - ProgramLayout.Start);
        foreach (ProgramHeader segment in program.Segments)
        {
            ulong start = Limits.RoundDownToPages(segment.Address);
            ulong length = segment.Address + segment.MemorySize - start;
            if (process.Image is { } image && SharedImage.IsShared(segment))
            {
                image.MapInto(process.Id, start, length);
            }
            else
            {
                Call(NucleusCall.CommitMemory, process, start, length);
                Copy(process, program, segment);
            }

            Call(NucleusCall.ProtectMemory, process, start, length, (ulong)segment.Access);
        }

        var thread =
            new ThreadDescription { Entry = program.Entry, Argument = WriteLaunchBlock(process, launch), StackSize = MainStackSize };
        long id = (long)Call(NucleusCall.StartThread, process, (ulong)&thread);
        fixed (byte* name = Encoding.UTF8.GetBytes(process.Name))
        {
            NucleusGate.Call(NucleusCall.SetThreadName, id, (long)name, Encoding.UTF8.GetByteCount(process.Name));
        }
    }

    private static void Copy(UserProcess process, ProgramFile program, ProgramHeader segment)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(ChunkSize, segment.FileSize));
        for (ulong done = 0; done < segment.FileSize; done += ChunkSize)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(ChunkSize, segment.FileSize - done));
            program.Fill(segment.Offset + done, chunk);
            process.Buffer((long)(segment.Address + done), chunk.Length).Write(chunk);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    private static ulong WriteLaunchBlock(UserProcess process, Launch launch)
    {
        byte[] arguments = Join(launch.Arguments);
        byte[] environment = Join(launch.Environment);
        if (arguments.Length + environment.Length > MaxLaunchLength)
        {
            throw new FileSystemException(
                FileError.ArgumentsTooLong, $"The arguments and variables take more than {MaxLaunchLength / 1024} KB");
        }

        var header = new LaunchBlock { ArgumentsLength = arguments.Length, EnvironmentLength = environment.Length };
        byte[] block = [.. new ReadOnlySpan<byte>(&header, sizeof(LaunchBlock)), .. arguments, .. environment];
        ulong address = Call(NucleusCall.ReserveMemory, process, (ulong)block.Length);
        Call(NucleusCall.CommitMemory, process, address, (ulong)block.Length);
        process.Buffer((long)address, block.Length).Write(block);
        return address;
    }

    private static byte[] Join(IEnumerable<string> strings) => Encoding.UTF8.GetBytes(string.Concat(strings.Select(text => text + '\0')));

    private static ulong Call(NucleusCall call, UserProcess process, ulong first, ulong second = 0, ulong third = 0) =>
        (ulong)ProcessErrors.Check(NucleusGate.Call(call, (long)first, (long)second, (long)third, process.Id));
}
