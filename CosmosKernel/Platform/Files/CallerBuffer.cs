using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>
/// The memory that the maker of a call has named: a span of the kernel's, or a range of a program's. The latter is no pointer. Its bytes
/// are copied by the nucleus, which refuses any that the program could not reach itself, and then this throws.
/// </summary>
internal readonly unsafe ref struct CallerBuffer
{
    private const int Kernel = 0;

    private readonly Span<byte> _local;
    private readonly int _process;
    private readonly long _address;

    public CallerBuffer(Span<byte> local)
    {
        _local = local;
        Length = local.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CallerBuffer(int process, long address, int length)
    {
        if (length != 0 && !ProgramLayout.Contains((ulong)address, (ulong)length))
        {
            throw BadAddress();
        }

        _process = process;
        _address = address;
        Length = length;
    }

    public int Length { get; }

    public static FileSystemException BadAddress() => new(FileError.BadAddress, "The address is not in the program's memory");

    /// <summary>For bytes that will only be read.</summary>
    public static CallerBuffer Of(ReadOnlySpan<byte> source) =>
        new(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(source), source.Length));

    public bool TryGetSpan(out Span<byte> local)
    {
        local = _local;
        return _process == Kernel;
    }

    public CallerBuffer Skip(int count) => _process == Kernel ? new(_local[count..]) : new(_process, _address + count, Length - count);

    public void Read(scoped Span<byte> destination, int offset = 0)
    {
        if (_process == Kernel)
        {
            _local.Slice(offset, destination.Length).CopyTo(destination);
            return;
        }

        Copy(ProcessCall.CopyFrom, destination, offset);
    }

    public void Write(scoped ReadOnlySpan<byte> source, int offset = 0)
    {
        if (_process == Kernel)
        {
            source.CopyTo(_local[offset..]);
            return;
        }

        Copy(ProcessCall.CopyTo, source, offset);
    }

    public T Read<T>(int offset = 0)
        where T : unmanaged
    {
        T value;
        Read(new Span<byte>(&value, sizeof(T)), offset);
        return value;
    }

    public void Write<T>(T value, int offset = 0)
        where T : unmanaged => Write(new ReadOnlySpan<byte>(&value, sizeof(T)), offset);

    private void Copy(ProcessCall direction, scoped ReadOnlySpan<byte> bytes, int offset)
    {
        fixed (byte* local = bytes)
        {
            if (bytes.Length > Length - offset || NucleusGate.Call(direction, _process, _address + offset, (long)local, bytes.Length) < 0)
            {
                throw BadAddress();
            }
        }
    }
}
