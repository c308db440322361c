namespace CosmosKernel.Builder.Launch;

/// <summary>The first card of a VirtualBox machine.</summary>
internal static class VirtualBoxNetwork
{
    public const string Card = "82540EM";

    /// <summary>Starts the names of our forwarding rules. The user's own stay.</summary>
    private const string RuleMark = "cosmos-";

    /// <summary>VBoxManage lists a machine's rules only while it uses NAT, so that is set first.</summary>
    public static void Configure(HostProgram vboxManage, VirtualBoxMachine own, MachineSettings machine)
    {
        string[] card = ["--nic-type1", Card, "--cable-connected1", "on"];
        string[] attachment = machine.Network switch
        {
            NetworkMode.None => ["--nic1", "none"],
            NetworkMode.Isolated => ["--nic1", "intnet", "--intnet1", own.Name, .. card],

            // As in QEMU, 10.0.2.2 is then this computer's loopback.
            _ => ["--nic1", "nat", "--nat-localhostreachable1", "on", .. card],
        };
        vboxManage.Run(["modifyvm", own.Name, .. attachment]);

        string[] changes =
        [
            .. OurRules(own).SelectMany(rule => (string[])["--nat-pf1", "delete", rule]),
            .. machine.Forwards.SelectMany(forward => (string[])["--nat-pf1", Describe(forward)]),
        ];
        if (changes.Length > 0)
        {
            vboxManage.Run(["modifyvm", own.Name, .. changes]);
        }
    }

    private static string Describe(PortForward forward) =>
        $"{RuleMark}{forward.HostPort},tcp,{PortForward.HostAddress},{forward.HostPort},,{forward.GuestPort}";

    private static IEnumerable<string> OurRules(VirtualBoxMachine own) =>
        from setting in own.DescribeInOrder()
        where setting.Key.StartsWith("Forwarding(", StringComparison.Ordinal)
        where setting.Value.StartsWith(RuleMark, StringComparison.Ordinal)
        select setting.Value.Split(',')[0];
}
