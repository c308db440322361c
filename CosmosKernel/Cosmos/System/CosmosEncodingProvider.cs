using System.Text;

namespace Cosmos.System.ExtendedASCII;

/// <summary>Offers code pages 437 and 858, and all the others of .NET.</summary>
public class CosmosEncodingProvider : EncodingProvider
{
    private CosmosEncodingProvider()
    {
    }

    public static EncodingProvider Instance { get; } = new CosmosEncodingProvider();

    public override Encoding? GetEncoding(int codepage) => CodePagesEncodingProvider.Instance.GetEncoding(codepage);

    public override Encoding? GetEncoding(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name);
}
