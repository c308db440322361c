using CosmosKernel.Sshd.Keys;
using CosmosKernel.Sshd.Transport;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd;

/// <summary>The proof of who a client is (RFC 4252). The machine has no accounts, so the key alone decides, and any name will do.</summary>
internal sealed class Login(PacketLink link, string keyDirectory, Action<string> log)
{
    /// <summary>An agent offers each of its keys in turn.</summary>
    public const int MostRequests = 20;

    private const string OwnService = "ssh-userauth";
    private const string NextService = "ssh-connection";
    private const string KeyMethod = "publickey";
    private const int LongestName = 64;

    /// <summary>Returns the user's name once a key has been proved, and otherwise throws. The caller tells the client.</summary>
    public string Run()
    {
        bool isBegun = false;
        int requests = 0;
        while (requests < MostRequests)
        {
            WireReader packet = link.Receive(out Message message);
            if (message == Message.ServiceRequest && packet.Name() == OwnService)
            {
                isBegun = true;
                link.Send(new WireWriter(Message.ServiceAccept).Text(OwnService));
            }
            else if (message == Message.LoginRequest && isBegun)
            {
                requests++;
                if (Answer(packet) is { } user)
                {
                    return user;
                }
            }
            else
            {
                throw new ProtocolException($"message {(int)message} came before the login");
            }
        }

        throw new ProtocolException($"{MostRequests} tries to log in have failed", DisconnectReason.NoMoreMethods);
    }

    private string? Answer(WireReader request)
    {
        string user = request.Text();
        string service = request.Name();
        string method = request.Name();
        if (user.Length > LongestName || user.Any(char.IsControl) || service != NextService)
        {
            throw new ProtocolException("the user's name or the service is not acceptable");
        }

        if (method != KeyMethod)
        {
            return Refuse();
        }

        bool isSigned = request.Flag();
        string algorithm = request.Name();
        byte[] blob = request.Blob().ToArray();
        if (FindKey(algorithm, blob) is not { } key)
        {
            return Refuse();
        }

        if (!isSigned)
        {
            link.Send(new WireWriter(Message.KeyAcceptable).Text(algorithm).Blob(blob));
            return null;
        }

        WireWriter signed = new WireWriter().Blob(link.SessionId).Raw(request.Consumed);
        if (!key.Verify(algorithm, signed.Written, request.Blob().ToArray()))
        {
            log($"a wrong signature for {key.Fingerprint}");
            return Refuse();
        }

        log($"{user} has logged in with {key.Fingerprint}");
        return user;
    }

    // The file is read each time, so a change counts at once.
    private PublicKey? FindKey(string algorithm, byte[] blob)
    {
        var keys = AuthorizedKeys.Read(keyDirectory);
        PublicKey? key = keys.Find(blob);
        if (key is null)
        {
            string hint = keys.Problems.Count > 0 ? $"; {keys.Problems[0]}" : "";
            log($"{PublicKey.FingerprintOf(blob)} is not authorized{hint}");
        }
        else if (!key.SignsWith(algorithm))
        {
            log($"{key.Fingerprint} may not sign with {algorithm}");
            return null;
        }

        return key;
    }

    private string? Refuse()
    {
        link.Send(new WireWriter(Message.LoginFailure).Text(KeyMethod).Flag(false));
        return null;
    }
}
