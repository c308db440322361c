using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>
/// A range of a process's memory, as the process named it. It is no pointer: bytes are copied, by the nucleus, which refuses any that
/// the process could not reach itself. So what has been read cannot change while it is checked.
/// </summary>
internal readonly unsafe struct UserBuffer
{
    private readonly int _process;
    private readonly long _address;

    public UserBuffer(int process, long address, long length)
    {
        if (length is < 0 or > int.MaxValue || (length != 0 && !ProgramLayout.Contains((ulong)address, (ulong)length)))
        {
            throw BadAddress();
        }

        (_process, _address, Length) = (process, address, (int)length);
    }

    public int Length { get; }

    public void Read(Span<byte> destination, int offset = 0) => Copy(NucleusCall.CopyFromProcess, destination, offset);

    public void Write(ReadOnlySpan<byte> source, int offset = 0) => Copy(NucleusCall.CopyToProcess, source, offset);

    public T Read<T>()
        where T : unmanaged
    {
        T value;
        Read(new Span<byte>(&value, sizeof(T)));
        return value;
    }

    public void Write<T>(T value)
        where T : unmanaged => Write(new ReadOnlySpan<byte>(&value, sizeof(T)));

    public byte[] ReadAll(int limit, FileError tooLong)
    {
        byte[] bytes = Length <= limit ? new byte[Length] : throw new FileSystemException(tooLong, $"The text is longer than {limit} bytes");
        Read(bytes);
        return bytes;
    }

    /// <summary>Writes UTF-8 and a zero, and returns the length without that.</summary>
    public int WriteText(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text + '\0');
        Write(bytes.Length <= Length ? bytes.AsSpan() : throw new FileSystemException(FileError.BufferTooSmall, "The buffer is too small"));
        return bytes.Length - 1;
    }

    private static FileSystemException BadAddress() => new(ProcessErrors.BadAddress, "The address is not in the program's memory");

    private void Copy(NucleusCall direction, ReadOnlySpan<byte> bytes, int offset)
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
