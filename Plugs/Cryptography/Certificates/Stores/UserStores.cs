using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Cryptography.Certificates.Stores;

/// <summary>What the user's stores add to a chain. Another program may change them, so their files are listed again now and then.</summary>
internal static class UserStores
{
    private const int MillisecondsBetweenLooks = 5000;

    private static readonly Cache RootCache = new("Root");
    private static readonly Cache IntermediateCache = new("CA");

    public static List<ParsedCertificate> Roots => RootCache.Read();

    public static List<ParsedCertificate> Intermediates => IntermediateCache.Read();

    public static void Forget()
    {
        RootCache.Forget();
        IntermediateCache.Forget();
    }

    private sealed class Cache(string name)
    {
        private readonly Lock _guard = new();
        private List<ParsedCertificate> _certificates = [];
        private string[] _files = [];
        private long _nextLook;

        public List<ParsedCertificate> Read()
        {
            lock (_guard)
            {
                if (Environment.TickCount64 >= _nextLook)
                {
                    Look();
                    _nextLook = Environment.TickCount64 + MillisecondsBetweenLooks;
                }

                return _certificates;
            }
        }

        public void Forget()
        {
            lock (_guard)
            {
                _nextLook = 0;
            }
        }

        /// <summary>A failing disk takes away its roots, and leaves the system's.</summary>
        private string[] ListFiles()
        {
            try
            {
                string folder = OpenSslDirectoryBasedStoreProvider.GetStorePath(name);
                return Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return [];
            }
        }

        private void Look()
        {
            // A file is named after its certificate's thumbprint.
            string[] present = ListFiles();
            if (!present.SequenceEqual(_files))
            {
                X509Certificate2Collection loaded = [];
                if (present.Length > 0)
                {
                    new OpenSslDirectoryBasedStoreProvider(name, OpenFlags.ReadOnly).CloneTo(loaded);
                }

                _certificates = [.. loaded.Select(certificate => ManagedCertificate.Of(certificate).Parsed)];
                _files = present;
            }
        }
    }
}
