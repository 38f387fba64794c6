# The shop's front end
apiVersion: v1
kind: ConfigMap
metadata:
  name: shop-settings
  labels:
    app: shop
    version: 1.10
data:
  country: no
  branch: 007
  greeting: |
    Velkommen til kaféen!
    Åpent 9–17.
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: &labels
    app: shop
    version: 1.10
spec:
  replicas: 3
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels:
        <<: *labels
        tier: web
    spec:
      containers:
        - name: web
          image: shop:1.10
          ports:
            - name: http
              containerPort: 8080
---
apiVersion: v1
kind: Service
metadata:
  name: shop
spec:
  selector:
    app: shop
  ports:
    - port: 80
      targetPort: http
    - port: 8080
      targetPort: 8080
