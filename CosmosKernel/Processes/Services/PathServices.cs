using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls that open files and directories by name.</summary>
internal static unsafe class PathServices
{
    private const int RandomNameAttempts = 100;

    private static ReadOnlySpan<byte> Placeholder => "XXXXXX"u8;

    public static long Open(ref Request request)
    {
        Refusal refusal = request.Files.TryOpen(request.Path(0), (OpenFlags)request.Number(2, 0, int.MaxValue), out int descriptor);
        return request.Answer(refusal, descriptor);
    }

    public static long OpenDirectory(ref Request request)
    {
        Refusal refusal = request.Files.TryOpenDirectory(request.Path(0), out int descriptor);
        return request.Answer(refusal, descriptor);
    }

    public static long Rename(ref Request request)
    {
        VirtualPath oldPath = request.Path(0);
        VirtualPath newPath = request.Path(2);
        Refusal refusal = request.Files.Tree.TryRename(oldPath, newPath);
        if (!refusal.IsRefused)
        {
            request.Files.Follow(oldPath, newPath);
            Array.ForEach(ProcessList.All, process => process.Files.Follow(oldPath, newPath));
        }

        return request.Answer(refusal);
    }

    public static long ReadDirectory(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        CallerBuffer target = request.Pointer<DirectoryRecord>(1);
        if (lease.File is not DirectoryListing listing)
        {
            return request.Answer(Refusal.NotDirectory);
        }

        if (listing.TakeNext() is not { } item)
        {
            return 0;
        }

        DirectoryRecord record = default;
        record.Kind = (int)item.Kind;
        record.NameLength = Encoding.UTF8.GetBytes(item.Name, new Span<byte>(record.Name, DirectoryRecord.NameCapacity - 1));
        target.Write(new ReadOnlySpan<byte>(&record, (int)(record.Name - (byte*)&record) + record.NameLength + 1));
        return 1;
    }

    public static long CreateTemporary(ref Request request)
    {
        byte[] template = request.PathBytes(0);
        bool isDirectory = request[2] == Request.None;
        Span<byte> stem = template.AsSpan(..^(isDirectory ? 0 : (int)request.Number(2, 0, template.Length)));
        if (!stem.EndsWith(Placeholder))
        {
            return request.Answer(new Refusal(FileError.InvalidArgument, "The template has no XXXXXX before its suffix"));
        }

        Refusal refusal = Refusal.Exists;
        int descriptor = 0;
        for (int attempt = 0; attempt < RandomNameAttempts && refusal.Error == FileError.Exists; attempt++)
        {
            // The name goes out first, so that nothing is made for a caller who cannot be told of it.
            Random.Shared.GetItems("abcdefghijklmnopqrstuvwxyz0123456789"u8, stem[^Placeholder.Length..]);
            request.Buffer(0).Write(template.AsSpan());
            VirtualPath path = request.Path(new CallerBuffer(template));
            refusal = isDirectory
                ? request.Files.Tree.TryCreateDirectory(path)
                : request.Files.TryOpen(path, OpenFlags.ReadWrite | OpenFlags.Create | OpenFlags.Exclusive, out descriptor);
        }

        return request.Answer(refusal, descriptor);
    }
}
