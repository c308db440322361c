using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for names and directories.</summary>
internal static unsafe class PathServices
{
    public static long Open(Request request) => request.Files.Open(request.Path(0), (OpenFlags)request.Number(2, 0, int.MaxValue));

    public static long Remove(Request request, FileKind kind)
    {
        request.Files.Tree.Remove(request.Path(0), kind);
        return 0;
    }

    public static long Rename(Request request)
    {
        request.Files.Tree.Rename(request.Path(0), request.Path(2));
        return 0;
    }

    public static long CreateDirectory(Request request)
    {
        request.Files.Tree.CreateDirectory(request.Path(0));
        return 0;
    }

    public static long ChangeDirectory(Request request)
    {
        request.Files.ChangeDirectory(request.Path(0));
        return 0;
    }

    public static long ReadDirectory(Request request)
    {
        using FileLease lease = request.Lease(0);
        var listing = lease.File as DirectoryListing ?? throw FileSystemException.NotDirectory();
        DirectoryRecord record = default;

        // The listing has one buffer for its names, and the program may ask from two threads.
        lock (listing)
        {
            if (!listing.TryReadNext(out ReadOnlySpan<byte> name, out FileKind kind))
            {
                return 0;
            }

            (record.Kind, record.NameLength) = ((int)kind, name.Length);
            name.CopyTo(new Span<byte>(record.Name, DirectoryRecord.NameCapacity - 1));
        }

        request.Pointer<DirectoryRecord>(1).Write(record);
        return 1;
    }

    public static long CreateTemporary(Request request)
    {
        // Nothing is made for a template that cannot be filled in.
        byte[] template = request.PathBytes(0);
        request.Buffer(0).Write(template);
        int descriptor = 0;
        if (request[2] == Request.None)
        {
            request.Files.CreateTemporaryDirectory(template);
        }
        else
        {
            descriptor = request.Files.CreateTemporaryFile(template, (int)request.Number(2, 0, template.Length));
        }

        request.Buffer(0).Write(template);
        return descriptor;
    }
}
