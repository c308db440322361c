using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Opens one command's files, and closes them. Closing writes what was buffered, and so may fail.</summary>
internal sealed class Redirections : IDisposable
{
    private readonly List<Channel> _opened = [];

    /// <summary>From left to right, so <c>2>&amp;1</c> means the output as it is at that point.</summary>
    public Scope Apply(List<Redirection> redirections, Scope scope)
    {
        foreach (Redirection redirection in redirections)
        {
            TokenKind kind = redirection.Kind;
            Channel channel = redirection switch
            {
                { Document: { } document } => new DocumentChannel(TextForm.Utf8.Encoding.GetBytes(new Expander(scope).Text(document.Text))),
                { Target: { } target } => Open(kind, NameOf(target, scope), scope),
                _ => kind == TokenKind.ErrorsToOutput ? scope.Output : scope.Error,
            };
            scope = kind switch
            {
                TokenKind.Read or TokenKind.Document or TokenKind.IndentedDocument => scope with { Input = channel },
                TokenKind.Write or TokenKind.Append or TokenKind.OutputToErrors => scope with { Output = channel },
                TokenKind.WriteBoth or TokenKind.AppendBoth => scope with { Output = channel, Error = channel },
                _ => scope with { Error = channel },
            };
        }

        return scope;
    }

    public void Dispose() => ReleaseAll(_opened);

    /// <summary>Releases every channel even if one fails, and then throws the first failure.</summary>
    public static void ReleaseAll(IEnumerable<Channel> channels)
    {
        Exception? failure = null;
        foreach (Channel channel in channels)
        {
            try
            {
                channel.Release();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                failure ??= error;
            }
        }

        if (failure is not null)
        {
            throw new CommandException(failure.Message);
        }
    }

    private static string NameOf(Word target, Scope scope) => new Expander(scope).Expand(target, splits: false) switch
    {
        [] or [{ Text: "" }] => throw new CommandException("the file's name in a redirection is empty"),
        [Argument only] => only.Text,
        var several => throw new CommandException(
            $"{Expander.Preview(scope).Text(target)}: a redirection takes one file, and this names {several.Count}"),
    };

    private Channel Open(TokenKind kind, string name, Scope scope)
    {
        string path = Paths.Resolve(scope.State.Directory, name);
        if (kind == TokenKind.Read ? path == "/dev/stdin" : path is "/dev/stdout" or "/dev/stderr")
        {
            return kind == TokenKind.Read ? scope.Input : path == "/dev/stdout" ? scope.Output : scope.Error;
        }

        try
        {
            _opened.Add(kind switch
            {
                _ when path == NullChannel.Path => new NullChannel(),
                TokenKind.Read => FileChannel.OpenRead(path),
                TokenKind.Append or TokenKind.AppendErrors or TokenKind.AppendBoth => FileChannel.Append(path),

                // The file of a job may be read while it runs.
                _ => FileChannel.Create(path, isBuffered: !scope.IsBackground),
            });
            return _opened[^1];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{name}: {PathErrors.Describe(error, path)}");
        }
    }
}
