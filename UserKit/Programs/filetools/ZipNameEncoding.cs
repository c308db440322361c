using System.Text;
using CosmosKernel.Shell.Streams;

namespace FileTools;

/// <summary>Reads the names in a zip archive that does not mark them: Linux and macOS write UTF-8, and Windows its DOS code page.</summary>
internal sealed class ZipNameEncoding(CodePage? chosen) : UTF8Encoding
{
    private readonly CodePage _page = chosen ?? CosmosKernel.Shell.Streams.CodePage.Find("437")!;

    public override string GetString(byte[] bytes) => GetString(bytes, 0, bytes.Length);

    public override string GetString(byte[] bytes, int index, int count) => _page.ReadEither(bytes.AsSpan(index, count));
}
