using CosmosKernel.Tests.Tls;

namespace CosmosKernel.Tests.Booted.Tls;

public sealed class HttpsTests
{
    private const int FirstPort = 4430;

    [Fact]
    public void Curl_trusts_the_roots_of_SSL_CERT_FILE_and_names_each_fault_of_a_server()
    {
        using var servers = new OpenSslServers();
        string[] names = [OpenSslServers.Good, .. OpenSslServers.Faults.Keys];
        var network = new IsolatedNetwork([.. names.Select((name, index) => (FirstPort + index, servers.PortOf(name)))]);
        using var machine = Machine.Boot(new() { Network = network });
        string Fetch(string name)
        {
            string server = $"{OpenSslServers.Host}:{FirstPort + Array.IndexOf(names, name)}";
            return machine.Run($"curl -sS --resolve {server}:{IsolatedNetwork.ServerAddress} https://{server}/ | grep binary");
        }

        Assert.Contains("issuer 'Root', which is unknown", Fetch(OpenSslServers.Good));

        Array.ForEach(servers.RootPem.Split('\n'), line => machine.Run($"echo '{line}' >> /tmp/root.pem"));
        machine.Run("export SSL_CERT_FILE=/tmp/root.pem");
        Assert.Equal(OpenSslServers.Page, Fetch(OpenSslServers.Good));
        Assert.All(OpenSslServers.Faults, fault =>
        {
            string answer = Fetch(fault.Key);
            Assert.Contains(fault.Value, answer);
            Assert.DoesNotContain(OpenSslServers.Page, answer);
        });
    }
}
