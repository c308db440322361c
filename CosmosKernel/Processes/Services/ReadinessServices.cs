using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that wait until descriptors are ready.</summary>
internal static unsafe class ReadinessServices
{
    private const int RecordsAtOnce = 128;

    public static long Poll(ref Request request)
    {
        CallerBuffer records = request.Buffer(request[0], request.Number(1, 0, FileContext.MaxDescriptors) * sizeof(PollRecord));
        TimeSpan? limit = request.TimeLimit(2);
        int ready = Examine(request.Files.Descriptors, records, waiter: null);
        if (ready > 0 || request.IsTimeUp(limit))
        {
            return ready;
        }

        ready = Examine(request.Files.Descriptors, records, request.Waiter);
        return ready > 0 ? ready : ServiceRequest.MustWait;
    }

    public static long CreatePort(ref Request request) => request.Files.Descriptors.Add(new EventPort(request.Files.Account));

    public static long Watch(ref Request request)
    {
        using FileLease port = request.Lease(0), file = request.Lease(1);
        return request.Answer(PortOf(port).TrySet(file.File, (Readiness)request.Number(2, 0, short.MaxValue), request[3]));
    }

    public static long TakeEvents(ref Request request)
    {
        using FileLease port = request.LeaseAsBefore(0);
        int capacity = (int)Math.Min(request.Number(2, 1), RecordsAtOnce);
        CallerBuffer target = request.Buffer(request[1], capacity * sizeof(EventRecord));
        TimeSpan? limit = request.TimeLimit(3);
        Span<EventRecord> events = stackalloc EventRecord[capacity];
        int count = PortOf(port).Take(events);
        if (count > 0 || request.IsTimeUp(limit))
        {
            target.Write(MemoryMarshal.AsBytes(events[..count]));
            return count;
        }

        request.Waiter.File = port.File;
        return request.WaitFor(port.File);
    }

    private static EventPort PortOf(FileLease lease) =>
        lease.File as EventPort ?? throw new FileSystemException(FileError.InvalidArgument, "The descriptor is not that of an event port");

    /// <summary>Fills in the records, and returns how many are ready. A waiter is made to watch them all.</summary>
    private static int Examine(DescriptorTable descriptors, CallerBuffer records, Waiter? waiter)
    {
        Span<PollRecord> buffer = stackalloc PollRecord[Math.Min(RecordsAtOnce, records.Length / sizeof(PollRecord))];
        int ready = 0;
        for (int offset = 0; offset < records.Length; offset += buffer.Length * sizeof(PollRecord))
        {
            Span<PollRecord> part = buffer[..Math.Min(buffer.Length, (records.Length - offset) / sizeof(PollRecord))];
            records.Read(MemoryMarshal.AsBytes(part), offset);
            foreach (ref PollRecord record in part)
            {
                OpenFile? file = descriptors.Find(record.Descriptor);
                Readiness found = record.Descriptor < 0 ? Readiness.None : file?.Readiness ?? Readiness.NotOpen;
                record.Found = found & (record.Wanted | Readiness.Always);
                ready += record.Found == Readiness.None ? 0 : 1;
                if (file is not null)
                {
                    waiter?.Watch(file);
                }
            }

            records.Write(MemoryMarshal.AsBytes(part), offset);
        }

        return ready;
    }
}
