using System.Buffers.Binary;
using CosmosKernel.Sshd.Channels;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Files;

/// <summary>Version 3 of SFTP, which <c>sftp</c> and today's <c>scp</c> speak. Requests are answered one at a time, in order.</summary>
internal sealed class SftpServer(Channel channel, string home)
{
    private const uint Version = 3;
    private const int LongestRequest = 257 * 1024;
    private const int LongestRead = 128 * 1024;
    private const int MostHandles = 256;
    private const int EntriesPerReply = 50;
    private const string ReplacingRename = "posix-rename@openssh.com";
    private const string Synchronize = "fsync@openssh.com";

    private readonly Dictionary<uint, SftpHandle> _handles = [];
    private readonly WireWriter _reply = new();
    private readonly WireWriter _framed = new();
    private byte[] _request = [];
    private byte[] _data = [];
    private uint _requestId;
    private uint _nextHandle;
    private string? _lastComplaint;

    private enum Reply : byte
    {
        Version = 2,
        Status = 101,
        Handle = 102,
        Data = 103,
        Names = 104,
        Attributes = 105,
    }

    private enum Status : uint
    {
        Done = 0,
        End = 1,
        NoSuchFile = 2,
        PermissionDenied = 3,
        Failure = 4,
        Unsupported = 8,
    }

    public int Run()
    {
        try
        {
            while (Receive() is { } request)
            {
                Answer(request);
                channel.Write(_framed.Clear().Blob(_reply.Written).Written);
            }

            return 0;
        }
        finally
        {
            foreach (SftpHandle handle in _handles.Values)
            {
                handle.Dispose();
            }
        }
    }

    private static uint HandleNumber(WireReader request) =>
        request.Blob() is { Length: sizeof(uint) } bytes ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : uint.MaxValue;

    private static void Rename(string path, string newPath, bool replaces)
    {
        if (RemoteFiles.Find(path) is DirectoryInfo)
        {
            Directory.Move(path, newPath);
        }
        else
        {
            File.Move(path, newPath, replaces);
        }
    }

    private WireReader? Receive()
    {
        Span<byte> head = stackalloc byte[sizeof(uint)];
        if (!channel.TryFill(head))
        {
            return null;
        }

        uint length = BinaryPrimitives.ReadUInt32BigEndian(head);
        if (length > LongestRequest)
        {
            throw new ProtocolException($"an SFTP request has {length} bytes, and may have {LongestRequest}");
        }

        _request = _request.Length < length ? new byte[length] : _request;
        Memory<byte> request = _request.AsMemory(0, (int)length);
        return channel.TryFill(request.Span) ? new WireReader(request) : null;
    }

    private void Answer(WireReader request)
    {
        var kind = (SftpRequest)request.Byte();
        _requestId = request.Number();
        try
        {
            if (!TryAnswerQuestion(kind, request))
            {
                Report(TryCarryOut(kind, request) ? Status.Done : Status.Unsupported);
            }
        }
        catch (Exception error) when (RemoteFiles.IsFailure(error))
        {
            Fail(kind, error);
        }
    }

    private bool TryAnswerQuestion(SftpRequest kind, WireReader request)
    {
        switch (kind)
        {
            case SftpRequest.Init:
                _reply.Clear().Byte((byte)Reply.Version).Number(Version).Text(ReplacingRename).Text("1").Text(Synchronize).Text("1");
                break;
            case SftpRequest.Open or SftpRequest.OpenDirectory:
                Open(kind, request);
                break;
            case SftpRequest.Read:
                Read(HandleOf(request), (long)request.LongNumber(), (int)Math.Min(request.Number(), LongestRead));
                break;
            case SftpRequest.ReadDirectory:
                List(HandleOf(request).List(EntriesPerReply));
                break;
            case SftpRequest.GetStatus or SftpRequest.GetLinkStatus:
                SftpAttributes.Of(RemoteFiles.Find(PathOf(request))).WriteTo(Begin(Reply.Attributes));
                break;
            case SftpRequest.GetHandleStatus:
                HandleOf(request).Attributes.WriteTo(Begin(Reply.Attributes));
                break;
            case SftpRequest.ResolvePath:
                string path = PathOf(request);
                SftpAttributes.None.WriteTo(Begin(Reply.Names).Number(1).Text(path).Text(path));
                break;
            default:
                return false;
        }

        return true;
    }

    private bool TryCarryOut(SftpRequest kind, WireReader request)
    {
        string? extension = kind == SftpRequest.Extended ? request.Text() : null;
        switch (kind)
        {
            case SftpRequest.Write:
                SftpHandle target = HandleOf(request);
                long offset = (long)request.LongNumber();
                target.Write(request.Blob(), offset);
                break;
            case SftpRequest.Close:
                Close(HandleNumber(request));
                break;
            case SftpRequest.SetStatus:
                string path = PathOf(request);
                SftpAttributes.Read(request).ApplyTo(path);
                break;
            case SftpRequest.SetHandleStatus:
                HandleOf(request).Change(SftpAttributes.Read(request));
                break;
            case SftpRequest.Remove:
                (RemoteFiles.Find(PathOf(request)) as FileInfo ?? throw new IOException("Is a directory")).Delete();
                break;
            case SftpRequest.MakeDirectory:
                RemoteFiles.CreateDirectory(PathOf(request));
                break;
            case SftpRequest.RemoveDirectory:
                Directory.Delete(PathOf(request));
                break;
            case SftpRequest.Rename:
            case SftpRequest.Extended when extension == ReplacingRename:
                Rename(PathOf(request), PathOf(request), replaces: extension is not null);
                break;
            case SftpRequest.Extended when extension == Synchronize:
                HandleOf(request).Store();
                break;
            default:
                return false;
        }

        return true;
    }

    private void Open(SftpRequest kind, WireReader request)
    {
        if (_handles.Count == MostHandles)
        {
            throw new IOException($"No more than {MostHandles} files can be open");
        }

        string path = PathOf(request);
        uint number = _nextHandle++;
        _handles.Add(number, kind == SftpRequest.Open ? SftpHandle.OpenFile(path, request.Number()) : SftpHandle.OpenDirectory(path));
        Begin(Reply.Handle).Number(sizeof(uint)).Number(number);
    }

    private void Close(uint number)
    {
        using SftpHandle handle = Find(number);
        _handles.Remove(number);
        handle.Store();
    }

    private void Read(SftpHandle handle, long offset, int length)
    {
        _data = _data.Length < length ? new byte[length] : _data;
        int count = handle.Read(_data.AsSpan(0, length), offset);
        if (count == 0 && length > 0)
        {
            Report(Status.End);
            return;
        }

        Begin(Reply.Data).Blob(_data.AsSpan(0, count));
    }

    private void List(List<FileSystemInfo> entries)
    {
        if (entries.Count == 0)
        {
            Report(Status.End);
            return;
        }

        Begin(Reply.Names).Number((uint)entries.Count);
        foreach (FileSystemInfo entry in entries)
        {
            var attributes = SftpAttributes.Of(entry);
            attributes.WriteTo(_reply.Text(entry.Name).Text(attributes.Describe(entry.Name)));
        }
    }

    private void Fail(SftpRequest kind, Exception error)
    {
        string words = RemoteFiles.Describe(error);
        Status status = error switch
        {
            FileNotFoundException or DirectoryNotFoundException => Status.NoSuchFile,
            UnauthorizedAccessException => Status.PermissionDenied,
            _ => Status.Failure,
        };
        Report(status, words);

        // OpenSSH shows only the word "Failure". It also makes directories just to see whether they are there.
        if (status == Status.Failure && kind != SftpRequest.MakeDirectory && words != _lastComplaint)
        {
            _lastComplaint = words;
            channel.Complain(words);
        }
    }

    private void Report(Status status, string? words = null) =>
        Begin(Reply.Status).Number((uint)status).Text(words ?? status.ToString()).Text("");

    private WireWriter Begin(Reply kind) => _reply.Clear().Byte((byte)kind).Number(_requestId);

    private string PathOf(WireReader request) => RemoteFiles.Resolve(home, request.Text());

    private SftpHandle HandleOf(WireReader request) => Find(HandleNumber(request));

    private SftpHandle Find(uint number) => _handles.GetValueOrDefault(number) ?? throw new IOException("That handle is not open");
}
