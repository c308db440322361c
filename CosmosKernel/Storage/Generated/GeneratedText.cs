using System.Text;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Generated;

/// <summary>A file that shows a text as it was when the file was looked up.</summary>
internal sealed class GeneratedText(string text) : Node(FileKind.Regular)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(text);

    public override FileStatus Status => new(FileKind.Regular) { Length = _bytes.Length, IsReadOnly = true };

    public override Node? Find(string name) => null;

    public override IEnumerable<DirectoryItem> List() => [];

    public override int Read(long offset, Span<byte> buffer)
    {
        ReadOnlySpan<byte> rest = _bytes.AsSpan((int)Math.Min(offset, _bytes.Length));
        int count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        return count;
    }
}
