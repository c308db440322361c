using System.Runtime.InteropServices;

namespace Curl;

/// <summary>
/// Where a download goes. A file is written under another name, and gets its own from <see cref="Commit"/>. Without that it is removed,
/// unless it is to be resumed: then the other name is NAME.part, and it stays.
/// </summary>
internal sealed class Destination : IDisposable
{
    private static readonly PosixSignal[] EndingSignals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly Lock _lock = new();
    private readonly Options _options;
    private readonly string _path;
    private readonly string? _draft;
    private readonly PosixSignalRegistration[] _handlers = [];
    private Stream? _stream;

    public Destination(Options options, string path)
    {
        _options = options;
        _path = path;
        if (IsStream(path))
        {
            return;
        }

        string directory = OnFile(() => Path.GetDirectoryName(Path.GetFullPath(path))) ?? "";
        if (options.CreatesDirectories)
        {
            OnFile(() => Directory.CreateDirectory(directory));
        }

        if (Directory.Exists(path) || !Directory.Exists(directory))
        {
            string cause = Directory.Exists(path) ? "it is a directory" : $"there is no directory {directory}";
            throw new CurlException(ExitCode.CannotWrite, $"Cannot write {path}: {cause}");
        }

        _draft = IsResumable ? $"{path}.part" : Path.Combine(directory, $".{Random.Shared.Next():x8}.tmp");
        _handlers = Array.ConvertAll(EndingSignals, signal => PosixSignalRegistration.Create(signal, OnSignal));
    }

    /// <summary>How much an earlier download has left.</summary>
    public long EarlierLength =>
        _draft is null ? 0 : Array.Find([new FileInfo(_draft), new FileInfo(_path)], file => file.Exists)?.Length ?? 0;

    private bool IsResumable => _options.ResumeAt is not null;

    /// <summary>For the small files beside a download.</summary>
    public static void WriteBytes(string path, byte[] bytes, bool appends) =>
        CurlException.OnFile(ExitCode.CannotWrite, $"Cannot write {path}", () =>
        {
            using Stream file = IsStream(path) ? OpenStream(path) : new FileStream(path, appends ? FileMode.Append : FileMode.Create);
            file.Write(bytes);
        });

    /// <summary>Makes the file, or takes up the earlier one.</summary>
    public void Open(bool appends) => Change(() =>
    {
        if (appends && _draft is not null && !File.Exists(_draft) && File.Exists(_path))
        {
            File.Move(_path, _draft);
        }

        FileMode mode = appends ? FileMode.Append : IsResumable ? FileMode.Create : FileMode.CreateNew;
        _stream ??= _draft is null ? OpenStream(_path) : new FileStream(_draft, mode, FileAccess.Write, FileShare.None, bufferSize: 0);
    });

    public void Write(ReadOnlyMemory<byte> bytes) => Change(() => _stream!.Write(bytes.Span));

    public void Commit() => Change(() =>
    {
        _stream?.Dispose();
        if (_draft is not null && File.Exists(_draft))
        {
            File.Move(_draft, _path, overwrite: true);
        }
    });

    public void Dispose()
    {
        lock (_lock)
        {
            Discard();
        }

        Array.ForEach(_handlers, handler => handler.Dispose());
    }

    private static bool IsStream(string path) => path == Options.StandardStream || path.StartsWith("/dev/", StringComparison.Ordinal);

    private static Stream OpenStream(string path) => path switch
    {
        Options.StandardStream or "/dev/stdout" => Console.OpenStandardOutput(),
        "/dev/stderr" => Console.OpenStandardError(),
        _ => new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0),
    };

    /// <summary>The signal goes on to end the program. The lock stays taken, so that nothing is written meanwhile.</summary>
    private void OnSignal(PosixSignalContext context)
    {
        _lock.Enter();
        Discard();
    }

    private void Discard()
    {
        try
        {
            _stream?.Dispose();
            if (_stream is not null && _draft is not null && !IsResumable)
            {
                File.Delete(_draft);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The volume has failed, which the first error says.
        }
    }

    private T OnFile<T>(Func<T> work) => CurlException.OnFile(ExitCode.CannotWrite, $"Cannot write {_path}", work);

    private void Change(Action work)
    {
        try
        {
            lock (_lock)
            {
                CurlException.OnFile(ExitCode.CannotWrite, $"Cannot write {_path}", work);
            }
        }
        catch (CurlException error) when (_draft is not null)
        {
            throw new CurlException(error.Code, error.Message.Replace(_draft, _path, StringComparison.Ordinal));
        }
    }
}
