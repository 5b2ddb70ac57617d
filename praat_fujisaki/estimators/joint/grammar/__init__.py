"""What may stand where: each grammar turns a recording into a `Plan` of sites for accents and of phrase starts."""
