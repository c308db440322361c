using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Network;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Services;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Sockets;

/// <summary>Several buffers of a caller, as one run of bytes.</summary>
internal ref struct MessageParts : ICallerBytes
{
    private readonly ServedProcess _process;
    private readonly ReadOnlySpan<PartRecord> _parts;

    // The part that was used last, and where it begins in the run. Copies mostly go forward.
    private int _index;
    private int _start;

    /// <summary>Takes the caller's list into the room, which is as long as <see cref="CountIn"/> says.</summary>
    public MessageParts(scoped in Request request, Span<PartRecord> room)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(room);
        request.Buffer(request[1], bytes.Length).Read(bytes);
        long length = 0;
        foreach (PartRecord part in room)
        {
            length += request.Buffer(part.Start, part.Length).Length;
        }

        _process = request.Process;
        _parts = room;
        Length = length <= int.MaxValue ? (int)length : throw new FileSystemException(FileError.InvalidArgument, "The parts exceed 2 GB");
    }

    public int Length { get; }

    public readonly int Count => _parts.Length;

    public readonly CallerBuffer this[int index] => _process.Buffer(_parts[index].Start, (int)_parts[index].Length);

    public static int CountIn(in Request request) => (int)request.Number(2, 0, PartRecord.MostInOneCall);

    public void Read(Span<byte> to, int offset)
    {
        while (!to.IsEmpty)
        {
            int count = Seek(offset, to.Length);
            this[_index].Read(to[..count], offset - _start);
            to = to[count..];
            offset += count;
        }
    }

    public void Write(ReadOnlySpan<byte> from, int offset)
    {
        while (!from.IsEmpty)
        {
            int count = Seek(offset, from.Length);
            this[_index].Write(from[..count], offset - _start);
            from = from[count..];
            offset += count;
        }
    }

    /// <summary>Goes to the part that holds the offset, and returns how many of the wanted bytes lie in it.</summary>
    private int Seek(int offset, int wanted)
    {
        if (offset < _start)
        {
            _index = 0;
            _start = 0;
        }

        while (offset - _start >= _parts[_index].Length)
        {
            _start += (int)_parts[_index++].Length;
        }

        return Math.Min(wanted, _start + (int)_parts[_index].Length - offset);
    }
}
