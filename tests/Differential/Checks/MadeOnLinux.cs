namespace Differential;

/// <summary>Keys for these checks alone, with the password "secret", and what Linux made of "abc" with them.</summary>
internal static class MadeOnLinux
{
    public const string RsaKey = """
        -----BEGIN ENCRYPTED PRIVATE KEY-----
        MIIC5DBeBgkqhkiG9w0BBQ0wUTAwBgkqhkiG9w0BBQwwIwQQXtBvvZPTtVIEUQu8
        bDm8QQIBCjAMBggqhkiG9w0CCQUAMB0GCWCGSAFlAwQBAgQQ68LIe4xyFIEELKIa
        /q+TtQSCAoB7zfd/Y16WEpNdcuknxK5g18qidabOZVsDm214h2RZ3xzg2uFYdKsW
        UHFjxOzMDfoRkJluKhGUVWcqcA6H0BS65xtJXUez4XAvjBNoxV7KDXzb3NyrVruL
        f8qD+MdtzOiM+VPBTn6ez2F4kCG5OwEpZ7+BPU+Iq/7RIJ+ck7AvRTZqghhOwqOY
        zwGluInQcMMXT11raifAqoGA2OfpMoAXTVOr+mLxONfHr/ECRnq8h4tyVb2lJDjU
        ahYtwB853cUHzvfyvVPgqSN8cmERmznhbWXy/Pf0Ib0eiJIg803HeB8whrxn+mxy
        AS97XaLv2Axp/jc0nAthLtcHMLaImh5IORWz0T/zAB/BX6AJltTws4R9FNccG1wg
        8g6cRhnRE5BAQC5UgtOiWS4+adoDlB3jh2oboseC5eS45D8MwP++9zMDOcQ2rvo+
        6gvW3Zt4tQnzMRkzMaB5xPY/7M3fJzlWuLxllua2gdF2cIay2wa6UPGrzPxBmQ/3
        za9QEYEYsPzIwWok89C5qYE8vOMOqf+/XWv9WWo9jhkg6pryndwMJL+zw/Kh4a8A
        HN2yXMpb4y8GKq4Ea0+RUjfP8yZWWon+/tez4MTPIyigU6mGnMvjD8fiPTh501qA
        pVmlWNg3LfzomqUPV5CkyuOAgFRaxVDo9qvP6EwZC3W2kOLgMwZMEVvrufglxkF3
        E3X/iUdWI5VRcWWHte6y/UI5gmT4Pys3ACKCz9yvhWe8mTnUnZ4lhUai6Qj2zUjr
        MJoIdx84mFwrLv4zXjdBbaxbtrm6S/vUdBsS+ocfoFyZqgXzHy/EDP6nSUzThXNU
        m6OQQEGvDflRRAPPSsjGZwvtj8EGm+U8
        -----END ENCRYPTED PRIVATE KEY-----
        """;

    public const string CurveKey = """
        -----BEGIN ENCRYPTED PRIVATE KEY-----
        MIG4MCMGCiqGSIb3DQEMAQMwFQQQaCQh2EQlk0sYA/Jcpxib+AIBCgSBkC6TYGSa
        /8M8hDZ3TKcYu149T75NFWshye02GAscyHvatyi7d3BDnt88tjpDeRYoCcxq9TSf
        6a3NI9sMuHlwh8Or1Rl78YudBLHBQPv/TDZ55vcJdDZabGXA02ZbaCHckedDq9Aa
        Aeuz6T6nT2sbHQeHCWEZ/ryANLsqh0LH46Al8Jv14uh9wmq4oYaGF6xTwg==
        -----END ENCRYPTED PRIVATE KEY-----
        """;

    public const string PssSignature = """
        nFysW9Q0XWj0CWObWN8akM4IdvZ2QUfUzj0OUI94pEPOjm149EUhRVj0IlYOeVXVttS/nDaZdO7NgXcvK4MclljHmUuq5Y7TP8X3OOB9wdq8tlDwfv34L3gM
        y2BzyIk/X7wtSC2NMokNe3mGkFcAGTehD6wsTkwf0NlWNb8cGfs=
        """;

    public const string OaepMessage = """
        isSDj/A3AhJsJ0Gn06OVgtrqc1WZeRNG4/c3bDibh5rFZ9fpwhr+zHWK+6gk3EMhCsEWrukV14tvRr/5tykEZBQTVEk+/5z2rulqkBGSTIGBJlyKOu75Xjnk
        xkj4Ep3O0s525mm8sB+GbpcXeW6KIjTmAM9D33OAuZkxxh0SNls=
        """;

    public const string Pkcs1Message = """
        KKkISgU/84UlECv5mmYotoD5GT3ibyXXi1Pn+1RwWKKFenhS6uiFp1GaALsSQl5QHEyWhTy3YGAJcupul7IkOrgW3cvORbiKUA0/kexnHhtv9S+YMtmoYv8E
        Zhi0Ov3ejGEQevLpuEiSlc+x748QO6f9byfc1F2FuD5XxlasO4w=
        """;

    public const string CurveSignature = """
        byTHoV4K2k+5n2NplksH6OyuBQDU/UzbXM0N35zuQjeuBXrZxOX0Z3ftaOQvneMqABrn+CM5JZ0ajgHiSYL1dQ==
        """;
}
